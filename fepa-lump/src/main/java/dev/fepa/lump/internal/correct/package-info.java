/**
 * Corrected lumping: the effect of the spread that a lumping within ε averages away.
 *
 * <p>Given the factors g, a class with the rates ξ obeys the linear ODE p′ = A(ξ, g) p. So its
 * shares are a smooth function of ξ, and a polynomial in ξ serves every class of a block. The
 * polynomial is held by its values at some <i>nodes</i>: made-up classes, each of which obeys that
 * same ODE. With ℓ<sub>j</sub> the polynomial that is 1 at node j and 0 at the others,
 *
 * <pre>
 * p(class d) ≈ Σ ℓ_j(d) p(node j),      mean of p ≈ Σ w_j p(node j),      w_j = mean of ℓ_j(d).
 * </pre>
 *
 * <p>The nodes act on their partners with the weights w, some of which may be negative. That makes
 * the corrected system a network like any other, in which the sums carry exactly the flows that
 * their partners see.
 *
 * <p>Order m has the degree m + 1, so for a spread s it leaves an error of O(s<sup>m + 2</sup>).
 * With r rates that vary independently it has C(r + m + 1, r) nodes. Along each axis they lie at
 * Leja points, taken from the classes' own coordinates.
 */
@NullMarked
package dev.fepa.lump.internal.correct;

import org.jspecify.annotations.NullMarked;
