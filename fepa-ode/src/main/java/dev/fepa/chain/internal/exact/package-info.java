/** The chain's states listed one by one, and their probabilities. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.exact;

import org.jspecify.annotations.NullMarked;
