/** Forward and backward equivalence of a process model. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.states;

import org.jspecify.annotations.NullMarked;
