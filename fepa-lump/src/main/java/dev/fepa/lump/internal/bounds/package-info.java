/**
 * What all methods of enclosing the true solution share: the model summed up by blocks, and the
 * interface that they meet. {@code docs/methods/guarantee.md} gives the argument.
 */
@NullMarked
package dev.fepa.lump.internal.bounds;

import org.jspecify.annotations.NullMarked;
