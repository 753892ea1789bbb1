/** The options that commands share, and the file that they name. */
@NullMarked
package dev.fepa.examples.cli.input;

import org.jspecify.annotations.NullMarked;
