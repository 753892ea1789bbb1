/** Encloses every share by differential inequalities, which are wide but never fail. */
@NullMarked
package dev.fepa.lump.internal.bounds.interval;

import org.jspecify.annotations.NullMarked;
