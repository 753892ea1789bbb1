/**
 * Sets of points and the linear maps that move them: zonotopes, matrices and polynomials in time.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.sets;

import org.jspecify.annotations.NullMarked;
