/** Predictions, and how likely they make the data. No part of the API. */
@NullMarked
package dev.fepa.fit.internal.likelihood;

import org.jspecify.annotations.NullMarked;
