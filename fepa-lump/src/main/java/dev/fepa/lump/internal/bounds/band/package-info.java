/**
 * Encloses all solutions whose numbers lie in a box. {@code Collocation} finds a surrogate that is
 * a polynomial in time and in those numbers, {@code StepErrors} bounds its error with the zonotopes
 * of the guarantee, and {@code BoxRun} carries both to the end. {@code BandSearch} halves boxes
 * until they are as narrow as the solutions that {@code ExtremeSearch} finds.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.band;

import org.jspecify.annotations.NullMarked;
