package dev.fepa.ode;

import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.VectorField;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What counts as a large population and as a long time in a network, whatever its units. */
final class Scales {
  /** A variable below this share of its {@link #capacity} sets no time scale. */
  private static final double EMPTY = 1e-10;

  /** Some way above the error that the solver allows a value near 0, as a share of one agent. */
  private static final double RESOLUTION = 1e-14;

  private static final double RESOLUTION_WITHOUT_JOINS = 1e-9;

  /** How far, in relative terms, two flows may differ and still balance. */
  private static final double IMBALANCE = 1e-6;

  /**
   * How fast things happen at one state.
   *
   * @param longestWait the mean wait of one agent for the slowest flow that carries any
   * @param largestFlow as a share of its source's capacity
   */
  record Pace(double longestWait, double largestFlow) {}

  private final Network network;
  private final VectorField field;
  private final double[] capacity;
  private final double fastestRate;

  Scales(Network network) {
    this.network = network;
    field = new VectorField(network);
    capacity = network.ceilings();
    fastestRate = Arrays.stream(network.flows.rate).max().orElse(1);
  }

  /** The value of a variable if it held every agent that flows connect it to. */
  double capacity(int variable) {
    return capacity[variable];
  }

  /** The least value of a variable that stands clear of the solver's noise. */
  double resolution(int variable) {
    double share = network.joins.count() > 0 ? RESOLUTION : RESOLUTION_WITHOUT_JOINS;
    return share * Math.min(capacity[variable], 1);
  }

  double share(int variable, double amount) {
    return capacity[variable] == 0 ? 0 : amount / capacity[variable];
  }

  Pace pace(double[] state) {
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
    return new Pace(longestWait > 0 ? longestWait : 1 / fastestRate, largestFlow);
  }

  /**
   * Whether the small flows balance. Flows above the limit, a share of their source's capacity, tie
   * variables into clusters. What enters each cluster must then equal what leaves it. The large
   * flows stay out of those sums, so their rounding hides nothing.
   */
  boolean smallFlowsBalance(double[] state, double limit) {
    double[] resolved = new double[state.length];
    Arrays.setAll(resolved, v -> state[v] > resolution(v) ? state[v] : 0);
    field.synchronise(resolved);
    Network.Flows flows = network.flows;
    double[] flow = new double[flows.count()];
    Arrays.setAll(
        flow, k -> flows.rate[k] * resolved[flows.source[k]] * field.factor(flows.context[k]));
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
