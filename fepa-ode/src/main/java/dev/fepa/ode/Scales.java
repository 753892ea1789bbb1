package dev.fepa.ode;

import dev.fepa.ode.internal.Network;
import dev.fepa.ode.internal.VectorField;
import java.util.Arrays;

/** What counts as a large population and as a long time in a network, whatever its units. */
final class Scales {
  /** A variable below this share of its {@link #capacity} sets no time scale. */
  private static final double EMPTY = 1e-10;

  /** Some way above the error that the solver allows a value near 0, as a share of one agent. */
  private static final double RESOLUTION = 1e-14;

  private static final double RESOLUTION_WITHOUT_JOINS = 1e-9;

  /**
   * How fast things happen at one state.
   *
   * @param longestWait the mean wait of one agent for the slowest flow that carries any
   * @param leastFlow the smallest such flow, as a share of its source's capacity
   * @param largestFlow the largest, likewise
   */
  record Pace(double longestWait, double leastFlow, double largestFlow) {}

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
    double leastFlow = Double.POSITIVE_INFINITY;
    double largestFlow = 0;
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      double rate = flows.rate[k] * field.factor(flows.context[k]);
      if (source != flows.target[k] && occupied[source] > 0 && rate > 0) {
        longestWait = Math.max(longestWait, 1 / rate);
        double flow = rate * share(source, occupied[source]);
        leastFlow = Math.min(leastFlow, flow);
        largestFlow = Math.max(largestFlow, flow);
      }
    }
    return new Pace(longestWait > 0 ? longestWait : 1 / fastestRate, leastFlow, largestFlow);
  }
}
