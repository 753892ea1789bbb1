/** Fits parameters to measurements by maximum likelihood. Start from {@link dev.fepa.fit.Fit}. */
@NullMarked
package dev.fepa.fit;

import org.jspecify.annotations.NullMarked;
