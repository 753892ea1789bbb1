/** The stable form in which models, options and results are serialized. */
@NullMarked
package dev.fepa.internal.serial;

import org.jspecify.annotations.NullMarked;
