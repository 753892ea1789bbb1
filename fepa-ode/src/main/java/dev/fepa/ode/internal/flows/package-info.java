/**
 * A process model as flows, contexts and joins, with its field and its Jacobian. No part of the
 * API.
 */
@NullMarked
package dev.fepa.ode.internal.flows;

import org.jspecify.annotations.NullMarked;
