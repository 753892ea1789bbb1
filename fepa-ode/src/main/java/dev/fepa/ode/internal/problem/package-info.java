/**
 * What every analysis works on: a {@link dev.fepa.ode.internal.problem.Problem} is a compiled
 * system of any kind. Here are those of a network and of a process model, written out, with tables
 * or with counted replicas. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.problem;

import org.jspecify.annotations.NullMarked;
