/**
 * Enclosures of the true solution, from the lumped one. No part of the API.
 *
 * <p>{@code docs/bounds.md} gives the argument. Its steps are, in the order to read them:
 *
 * <ol>
 *   <li>{@code Guarantees} picks the methods, and {@code Guarantee} turns their bands into errors.
 *   <li>{@code BlockSystem} sums up the model, and {@code Nesting} its replicas of composites.
 *   <li>{@code Reference} gives the curves that errors are measured from.
 *   <li>{@code SumStep} and {@code ClassStep} write the errors as linear systems with inputs, using
 *       {@code Fluxes} and {@code Linearisation}.
 *   <li>{@code LinearStep} encloses such a system for a step, {@code Loop} proves the bounds of its
 *       inputs, and {@code Zonotope} carries the result on.
 *   <li>{@code IntervalMethod} is the fallback.
 * </ol>
 */
@NullMarked
package dev.fepa.lump.internal.bounds;

import org.jspecify.annotations.NullMarked;
