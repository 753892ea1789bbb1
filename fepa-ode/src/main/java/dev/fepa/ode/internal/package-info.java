/** Compiled systems and their numerics, for the other modules of Fepa. No part of the API. */
@NullMarked
package dev.fepa.ode.internal;

import org.jspecify.annotations.NullMarked;
