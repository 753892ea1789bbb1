package dev.fepa.ode.internal.network;

import dev.fepa.ode.internal.solve.Pace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The pace of a network, from its flows. */
final class FlowPace implements Pace {
  /** A variable below this share of its capacity sets no time scale. */
  private static final double EMPTY = 1e-10;

  /** How far, in relative terms, two flows may differ and still balance. */
  private static final double IMBALANCE = 1e-6;

  private final Network network;
  private final VectorField field;
  private final double[] capacity;
  private final double fastestRate;

  FlowPace(Network network) {
    this.network = network;
    field = new VectorField(network);
    capacity = network.ceilings();
    fastestRate = Arrays.stream(network.flows.rate).max().orElse(1);
  }

  private double share(int variable, double amount) {
    return capacity[variable] == 0 ? 0 : amount / capacity[variable];
  }

  @Override
  public Reading at(double[] state) {
    double[] occupied = new double[state.length];
    Arrays.setAll(occupied, v -> share(v, state[v]) > EMPTY ? state[v] : 0);
    field.synchronise(occupied);
    Network.Flows flows = network.flows;
    double longestWait = 0;
    double largestFlow = 0;
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      double rate = flows.rate[k] * field.factor(flows.context[k]);
      if (source != flows.target[k] && occupied[source] > 0 && rate > 0) {
        longestWait = Math.max(longestWait, 1 / rate);
        largestFlow = Math.max(largestFlow, rate * share(source, occupied[source]));
      }
    }
    return new Reading(longestWait > 0 ? longestWait : 1 / fastestRate, largestFlow);
  }

  /**
   * Whether the small flows balance. Flows above the limit, a share of their source's capacity, tie
   * variables into clusters. What enters each cluster must then equal what leaves it. The large
   * flows stay out of those sums, so their rounding hides nothing.
   */
  @Override
  public boolean smallFlowsBalance(double[] state, double limit) {
    field.synchronise(state);
    Network.Flows flows = network.flows;
    double[] flow = new double[flows.count()];
    Arrays.setAll(
        flow, k -> flows.rate[k] * state[flows.source[k]] * field.factor(flows.context[k]));
    int[] cluster = flows.components(state.length, k -> share(flows.source[k], flow[k]) > limit);
    double[] in = new double[state.length];
    double[] out = new double[state.length];
    for (int k = 0; k < flow.length; k++) {
      int source = flows.source[k];
      if (cluster[source] != cluster[flows.target[k]]) {
        out[cluster[source]] += network.size[source] * flow[k];
        in[cluster[flows.target[k]]] += network.size[source] * flow[k];
      }
    }
    return IntStream.range(0, in.length)
        .allMatch(c -> Math.abs(in[c] - out[c]) <= IMBALANCE * out[c]);
  }
}
