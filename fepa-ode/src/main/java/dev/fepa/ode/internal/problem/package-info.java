/**
 * What every analysis works on, whatever kind of system it came from. No part of the API.
 *
 * <p>A {@link dev.fepa.ode.internal.problem.Problem} is a compiled system. Its {@link
 * dev.fepa.ode.internal.problem.Dynamics} are what a solver needs, and its {@link
 * dev.fepa.ode.internal.problem.Kinetics} are the fluxes v of x′ = S·v(t, x). An {@link
 * dev.fepa.ode.internal.problem.Observable} is something read from it, and a {@link
 * dev.fepa.ode.internal.problem.Timeline} says what holds when.
 */
@NullMarked
package dev.fepa.ode.internal.problem;

import org.jspecify.annotations.NullMarked;
