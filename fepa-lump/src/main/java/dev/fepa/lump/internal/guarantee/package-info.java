/** Picks the methods that enclose a solution, and turns what they find into errors. */
@NullMarked
package dev.fepa.lump.internal.guarantee;

import org.jspecify.annotations.NullMarked;
