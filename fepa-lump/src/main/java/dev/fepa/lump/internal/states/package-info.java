/** Finding and merging states: forward and backward equivalence. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.states;

import org.jspecify.annotations.NullMarked;
