/** Forward and backward equivalence of a reaction network. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.reactions;

import org.jspecify.annotations.NullMarked;
