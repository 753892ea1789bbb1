/** Picks the methods that enclose a solution, and turns what they find into errors. */
@NullMarked
package dev.fepa.lump.internal.bounds.guarantee;

import org.jspecify.annotations.NullMarked;
