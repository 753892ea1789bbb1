package dev.fepa.chain.internal;

import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.measure.Probe;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.network.VectorField;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The chain of a process model. A flow or join of context 0 fires at its apparent rate. When a join
 * fires, each of its operands picks one of its own flows and joins, in proportion to their apparent
 * rates and independently of the others. Every flow that is picked moves one agent.
 */
public final class AgentProcess implements JumpProcess {
  /** All its sizes, weights and copies are 1. */
  public final Network network;

  private final ModelReadout readout;

  AgentProcess(ModelReadout readout) {
    this.readout = readout;
    network = ChainLumping.network(readout);
  }

  @Override
  public Dynamics dynamics() {
    return new NetworkDynamics(network);
  }

  @Override
  public ModelReadout readout() {
    return readout;
  }

  @Override
  public double[] rates() {
    return network.flows.rate;
  }

  @Override
  public UnaryOperator<double[]> reader(List<String> columns, List<Measure> measures) {
    Probe probe = readout.probe(columns, measures);
    return probe::readState;
  }

  @Override
  public ToDoubleFunction<double[]> outflow(Collection<String> states) {
    int[] leaving = new StateSet(this, states).leaving;
    VectorField field = new VectorField(network);
    return state -> {
      double total = 0;
      for (double flow : StateSet.flowRates(network, field, leaving, state)) {
        total += flow;
      }
      return total;
    };
  }

  @Override
  public int size() {
    return readout.unlumped.dimension() + readout.unlumped.flows.count();
  }

  @Override
  public void checkWhole() {
    Populations.checkWhole(readout.unlumped.initial, readout.model.states);
  }

  @Override
  public long fingerprint() {
    Network.Flows flows = network.flows;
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
