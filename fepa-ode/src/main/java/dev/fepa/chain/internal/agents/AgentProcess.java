package dev.fepa.chain.internal.agents;

import com.google.common.primitives.Ints;
import dev.fepa.chain.internal.Agents;
import dev.fepa.chain.internal.Fluctuations;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.Jumps;
import dev.fepa.chain.internal.Populations;
import dev.fepa.chain.internal.StateSet;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.ModelReadout;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * The chain of a process model. A flow or join of context 0 fires at its apparent rate. When a join
 * fires, each of its operands picks one of its own flows and joins, in proportion to their apparent
 * rates and independently of the others. Every flow that is picked moves one agent.
 */
public final class AgentProcess implements JumpProcess, Agents {
  private final FlowSystem network;
  private final ModelReadout readout;
  private final Readout columns;

  /**
   * The chain of a model, unless that is lumped in a way that does not hold for the chain. The
   * columns are read from the same variables.
   */
  public AgentProcess(ModelReadout readout, Readout columns) {
    readout.model.checkClosedAndConstant("The Markov chain");
    this.columns = columns;
    this.readout = readout;
    FlowSystem sums = ChainLumping.network(readout);
    network = sums.withInitial(Populations.rounded(sums.initial));
  }

  @Override
  public FlowSystem network() {
    return network;
  }

  @Override
  public double[] initial() {
    return network.initial;
  }

  @Override
  public Dynamics dynamics() {
    return new FlowDynamics(network);
  }

  @Override
  public Readout readout() {
    return columns;
  }

  @Override
  public double[] rates() {
    return network.flows.rate;
  }

  @Override
  public int size() {
    return readout.unlumped.dimension() + readout.unlumped.flows.count();
  }

  @Override
  public Object structure() {
    FlowSystem.Flows flows = network.flows;
    return List.of(
        network.joins,
        Ints.asList(flows.source),
        Ints.asList(flows.target),
        Ints.asList(flows.context));
  }

  @Override
  public Tracer walker() {
    return new AgentWalker(network);
  }

  @Override
  public Jumps jumps() {
    return new AgentJumps(network);
  }

  @Override
  public Fluctuations fluctuations() {
    return new AgentFluctuations(network);
  }

  @Override
  public Agents agents() {
    return this;
  }

  @Override
  public StateSet select(Collection<String> states) {
    checkPreserved(Measure.population(states));
    boolean[] inside = new boolean[network.dimension()];
    for (int state : readout.model.select(states)) {
      inside[readout.reduction.variableOf[state]] = true;
    }
    return new StateSet(network.flows, inside);
  }

  private void checkPreserved(Measure measure) {
    readout.terms(measure);
  }

  /** Agents are conserved. A self-loop needs room, as its gain is looked at apart from its loss. */
  @Override
  public double[] caps() {
    return Arrays.stream(network.ceilings()).map(most -> most + 1).toArray();
  }

  @Override
  public double fewestStates() {
    return StateCount.atLeast(network);
  }

  @Override
  public void checkWhole() {
    for (int s = 0; s < readout.model.states.length; s++) {
      Populations.checkWhole(readout.unlumped.initial[s], readout.model.states[s]);
    }
  }

  @Override
  public long fingerprint() {
    FlowSystem.Flows flows = network.flows;
    return Arrays.deepHashCode(
        new Object[] {
          network.initial,
          flows.source,
          flows.target,
          flows.context,
          flows.rate,
          network.joins.parent,
          network.joins.firstOperand,
          new double[] {network.rho.apply(2, 3), network.rho.apply(7, 5)}
        });
  }
}
