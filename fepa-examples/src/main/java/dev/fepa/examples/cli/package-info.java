/** The command line. Each command is a thin layer over the public API. */
@NullMarked
package dev.fepa.examples.cli;

import org.jspecify.annotations.NullMarked;
