package dev.fepa.ode.internal.models;

import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowKinetics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.problem.Dynamics;
import dev.fepa.ode.internal.problem.Kinetics;
import dev.fepa.ode.internal.problem.Problem;

/** The problem of a process model, in full or lumped. All such have the form of flows and joins. */
public interface FlowProblem extends Problem {
  /** What is solved. */
  FlowSystem flows();

  @Override
  default Synchronisation synchronisation() {
    return flows().rho;
  }

  @Override
  default Dynamics dynamics() {
    return new FlowDynamics(flows());
  }

  @Override
  default Kinetics kinetics() {
    return new FlowKinetics(flows());
  }
}
