/**
 * One step of an error's own ODE, as the guarantee and the bands both take it. {@code
 * Linearisation} writes that ODE as a linear system with inputs, and {@code LinearParts} cuts it
 * up. {@code LinearStep} encloses each part, and {@code FeedbackLoop} proves the bounds of their
 * inputs.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.step;

import org.jspecify.annotations.NullMarked;
