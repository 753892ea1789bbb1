/** The search for the state that a solution tends to. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.steady;

import org.jspecify.annotations.NullMarked;
