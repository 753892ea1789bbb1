/** From the syntax of a PEPA file to its model. */
@NullMarked
package dev.fepa.io.internal.expand;

import org.jspecify.annotations.NullMarked;
