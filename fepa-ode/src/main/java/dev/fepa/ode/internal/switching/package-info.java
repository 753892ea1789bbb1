/**
 * Conditions in rates, and how a solve passes them. No part of the API.
 *
 * <p>While the solver steps, each switch is held in its mode, so the equations are smooth. A {@link
 * dev.fepa.ode.internal.switching.SwitchWatch} finds the first time at which one should have
 * changed, and {@link dev.fepa.ode.internal.switching.Switching} decides how the solution goes on
 * from there: on the other side, or along the border by Filippov's mix of both sides.
 */
@NullMarked
package dev.fepa.ode.internal.switching;

import org.jspecify.annotations.NullMarked;
