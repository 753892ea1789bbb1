/** What every benchmark uses to time work and processes, and to print its table. */
@NullMarked
package dev.fepa.examples.bench.harness;

import org.jspecify.annotations.NullMarked;
