/**
 * Derivatives of a solution in its parameters. For x′ = f(x, p), the sensitivity s = ∂x/∂p follows
 * s′ = (∂f/∂x) s + ∂f/∂p, whose right-hand side is one directional derivative of f.
 */
@NullMarked
package dev.fepa.ode.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
