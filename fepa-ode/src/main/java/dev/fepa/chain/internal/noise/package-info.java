/** The linear noise approximation. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.noise;

import org.jspecify.annotations.NullMarked;
