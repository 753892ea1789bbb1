/**
 * The chain of a process model, whose agents move down the trees of their actions. No part of the
 * API.
 */
@NullMarked
package dev.fepa.ode.internal.jumps.agents;

import org.jspecify.annotations.NullMarked;
