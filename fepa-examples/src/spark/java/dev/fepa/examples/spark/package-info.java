/** Simulation runs and sweep points on Apache Spark. Only the Maven profile spark builds it. */
@NullMarked
package dev.fepa.examples.spark;

import org.jspecify.annotations.NullMarked;
