/** From a model to the text of a PEPA file. */
@NullMarked
package dev.fepa.io.internal.write;

import org.jspecify.annotations.NullMarked;
