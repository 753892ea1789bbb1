/**
 * Encloses the error by its own linearised ODE. {@code Reference} gives the curves that errors are
 * measured from. {@code SumStep} and {@code ClassStep} write the errors as linear systems with
 * inputs, using {@code Fluxes}. {@code ZonotopeStep} encloses them all for a step, and {@code
 * ZonotopeMethod} carries the result on into a {@code Tube}.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.zonotope;

import org.jspecify.annotations.NullMarked;
