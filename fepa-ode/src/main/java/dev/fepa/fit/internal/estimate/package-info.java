/** The best values, and how well the data determine them. No part of the API. */
@NullMarked
package dev.fepa.fit.internal.estimate;

import org.jspecify.annotations.NullMarked;
