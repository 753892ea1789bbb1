/**
 * A system's equations in the few operations for which an enclosure is proved. {@code Equations}
 * write themselves into a {@code Circuit}, and a {@code Tape} of that runs on any kind of value.
 */
@NullMarked
package dev.fepa.ode.internal.circuit;

import org.jspecify.annotations.NullMarked;
