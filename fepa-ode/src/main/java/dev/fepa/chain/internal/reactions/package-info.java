/** The chain of a reaction network. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.reactions;

import org.jspecify.annotations.NullMarked;
