package dev.fepa.ode.internal.jumps.agents;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.jumps.Agents;
import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Jumps;
import dev.fepa.ode.internal.jumps.Populations;
import dev.fepa.ode.internal.jumps.RateLaws;
import dev.fepa.ode.internal.jumps.StateSet;
import dev.fepa.ode.internal.jumps.SystemNames;
import dev.fepa.ode.internal.models.ModelReadout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * The chain of a process model. A flow or join of context 0 fires at its apparent rate. When a join
 * fires, each of its operands picks one of its own flows and joins, in proportion to their apparent
 * rates and independently of the others. Every flow that is picked moves one agent.
 */
public final class AgentProcess implements JumpProcess, Agents {
  /** How far above its start an open population is first followed. */
  private static final int HEADROOM = 15;

  private final FlowSystem network;
  private final ModelReadout readout;
  private final SystemNames names;
  private final RateLaws laws;

  /**
   * The chain of a model, unless that is lumped in a way that does not hold for the chain. The
   * columns are read from the same variables.
   */
  public AgentProcess(SystemNames names, ModelReadout readout) {

    this.names = names;
    this.readout = readout;
    FlowSystem sums = ChainLumping.network(readout);
    network = sums.withInitial(Populations.rounded(sums.initial));
    laws =
        new RateLaws(
            network.laws.program,
            network.flows.rate,
            network.laws::modulatorOf,
            new Sources(network));
  }

  /** A flow's one factor is its source. */
  private record Sources(FlowSystem network) implements RateLaws.Flows {
    @Override
    public int[] factors(int flow) {
      return new int[] {network.flows.source[flow]};
    }

    @Override
    public boolean canFire(int flow, double[] state) {
      return state[network.flows.source[flow]] > 0;
    }

    @Override
    public String nameOfRate(int flow) {
      return network.laws.nameOf(flow);
    }
  }

  @Override
  public FlowSystem network() {
    return network;
  }

  @Override
  public SystemNames names() {
    return names;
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
  public RateLaws laws() {
    return laws;
  }

  @Override
  public int size() {
    return readout.unlumped.dimension() + readout.unlumped.flows.count();
  }

  @Override
  public Object structure() {
    Flows flows = network.flows;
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
    return new AgentJumps(network, laws);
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
      checkArgument(
          !readout.unlumped.fixed.get(state),
          "%s is fixed, so no agent's stay in it can be timed",
          readout.model.states[state]);
      inside[readout.reduction.variableOf[state]] = true;
    }
    return new StateSet(network.flows, inside);
  }

  private void checkPreserved(Measure measure) {
    readout.terms(measure);
  }

  /** Agents are conserved, but in an atom with a fixed state. */
  @Override
  public double[] caps() {
    int[] atomOf = network.components();
    BitSet open = new BitSet();
    network.fixed.stream().forEach(v -> open.set(atomOf[v]));
    double[] caps = network.ceilings();
    Arrays.setAll(
        caps,
        v -> !counts(v) ? 0 : open.get(atomOf[v]) ? network.initial[v] + HEADROOM : caps[v] + 1);
    return caps;
  }

  @Override
  public double fewestStates() {
    return network.isClosedAndConstant() ? StateCount.atLeast(network) : 1;
  }

  @Override
  public void checkWhole() {
    for (int s = 0; s < readout.model.states.length; s++) {
      if (!readout.unlumped.fixed.get(s)) {
        Populations.checkWhole(readout.unlumped.initial[s], readout.model.states[s]);
      }
    }
  }

  @Override
  public boolean counts(int variable) {
    return !network.fixed.get(variable);
  }

  @Override
  public long fingerprint() {
    Flows flows = network.flows;
    long numbers =
        Arrays.deepHashCode(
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
    return network.isClosedAndConstant()
        ? numbers
        : 31 * numbers
            + Objects.hash(
                network.fixed, network.laws.formulas(), Arrays.hashCode(laws.modulatorOf));
  }
}
