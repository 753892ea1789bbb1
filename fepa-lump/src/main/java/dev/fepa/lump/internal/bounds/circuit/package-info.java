/**
 * Prepares a system's circuit for an enclosure. {@code CompiledEquations} removes the variables
 * that conservation gives, finds what holds without solving, and makes a tape for each phase.
 */
@NullMarked
package dev.fepa.lump.internal.bounds.circuit;

import org.jspecify.annotations.NullMarked;
