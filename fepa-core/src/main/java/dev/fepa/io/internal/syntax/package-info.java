/** From the text of a PEPA file to a table of nodes. */
@NullMarked
package dev.fepa.io.internal.syntax;

import org.jspecify.annotations.NullMarked;
