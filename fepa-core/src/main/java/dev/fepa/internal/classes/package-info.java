/** Models whose classes are the rows of tables, kept as columns of numbers. No part of the API. */
@NullMarked
package dev.fepa.internal.classes;

import org.jspecify.annotations.NullMarked;
