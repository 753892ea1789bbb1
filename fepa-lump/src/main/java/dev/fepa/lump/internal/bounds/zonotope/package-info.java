/**
 * Encloses the error by its own linearised ODE. {@code Reference} gives the curves that errors are
 * measured from. {@code SumStep} and {@code ClassStep} write the errors as linear systems with
 * inputs, using {@code Fluxes} and {@code Linearisation}. {@code LinearStep} encloses such a system
 * for a step, {@code FeedbackLoop} proves the bounds of its inputs, and {@code Zonotope} carries
 * the result on.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.zonotope;

import org.jspecify.annotations.NullMarked;
