/** Exact stochastic simulation, and the statistics of its runs. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.chain.simulate;

import org.jspecify.annotations.NullMarked;
