/**
 * The fluid semantics of a model, and its solution.
 *
 * <p>A transition from P with action α and rate r carries the flow r · V<sub>P</sub> · g to its
 * target. The factor g is 1 if nothing synchronises α. Each cooperation on α above P multiplies it
 * by ρ(a, b)/a, where a is the apparent rate of the side that holds P and b that of the other, and
 * 0/0 is 0. Start at {@link dev.fepa.ode.FluidOde}.
 */
@NullMarked
package dev.fepa.ode;

import org.jspecify.annotations.NullMarked;
