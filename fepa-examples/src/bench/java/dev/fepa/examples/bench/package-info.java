/** The benchmarks behind {@code ./fepa bench}. Every figure is a ratio from one run. */
@NullMarked
package dev.fepa.examples.bench;

import org.jspecify.annotations.NullMarked;
