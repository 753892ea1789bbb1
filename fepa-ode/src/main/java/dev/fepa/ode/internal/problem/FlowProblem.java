package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowKinetics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.agents.AgentProcess;
import dev.fepa.ode.internal.jumps.agents.AgentRisks;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.sbml.FlowSbml;
import java.util.List;

/** The problem of a process model, in full or lumped. All such have the form of flows and joins. */
public interface FlowProblem extends Problem {
  /** What is solved. */
  FlowSystem flows();

  /** The readout of the plain flows that these correct or extend, or else of these themselves. */
  ModelReadout plainReadout();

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

  @Override
  default JumpProcess jumps() {
    checkArgument(
        isFull() || readout().equals(plainReadout()),
        "This system is derived from a lumping, and has no Markov chain. Use the full system");
    return new AgentProcess(new ChainNames(this), plainReadout());
  }

  @Override
  default FluidRisks risks() {
    return new AgentRisks(plainReadout());
  }

  @Override
  default byte[] sbml() {
    List<String> variables = readout().variables();
    checkArgument(
        plainReadout().variables().equals(variables),
        "The corrections of a lumping are not reactions. Save the lumping of order 0");
    return FlowSbml.of(plainReadout().reduction.network, variables);
  }
}
