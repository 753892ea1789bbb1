/** Minimises a cost within bounds. No part of the API. */
@NullMarked
package dev.fepa.fit.internal.search;

import org.jspecify.annotations.NullMarked;
