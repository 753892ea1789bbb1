/**
 * A system's equations in the few operations for which an enclosure is proved. {@code Equations}
 * write themselves into a {@code Circuit}, and {@code CompiledEquations} turns that into a {@code
 * Tape} for each phase, which runs on any kind of value.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.circuit;

import org.jspecify.annotations.NullMarked;
