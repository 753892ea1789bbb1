/** The linear noise approximation, and signs that the ODEs mislead. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.noise;

import org.jspecify.annotations.NullMarked;
