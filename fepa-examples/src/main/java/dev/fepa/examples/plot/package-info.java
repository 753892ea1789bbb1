/** Line plots in PNG and SVG. Start at {@link dev.fepa.examples.plot.Plot}. */
@NullMarked
package dev.fepa.examples.plot;

import org.jspecify.annotations.NullMarked;
