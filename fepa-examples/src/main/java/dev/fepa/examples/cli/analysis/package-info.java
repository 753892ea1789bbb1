/** From a call's options to its results, for the commands that solve. */
@NullMarked
package dev.fepa.examples.cli.analysis;

import org.jspecify.annotations.NullMarked;
