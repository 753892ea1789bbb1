/**
 * The terms in which any system gives its equations to an analysis. No part of the API.
 *
 * <p>{@link dev.fepa.ode.internal.equations.Dynamics} are what a solver needs, and {@link
 * dev.fepa.ode.internal.equations.Kinetics} are the fluxes v of x′ = S·v(t, x). An {@link
 * dev.fepa.ode.internal.equations.Observable} is something read from a solution, and a {@link
 * dev.fepa.ode.internal.equations.Timeline} says what holds when.
 */
@NullMarked
package dev.fepa.ode.internal.equations;

import org.jspecify.annotations.NullMarked;
