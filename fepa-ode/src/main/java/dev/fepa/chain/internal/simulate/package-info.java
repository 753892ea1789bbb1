/** Exact stochastic simulation, and the statistics of its runs. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.simulate;

import org.jspecify.annotations.NullMarked;
