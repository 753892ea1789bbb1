/** The terminal, and numbers, tables, CSV and JSON as the command line writes them. */
@NullMarked
package dev.fepa.examples.cli.output;

import org.jspecify.annotations.NullMarked;
