package dev.fepa.ode;

import dev.fepa.ode.internal.Network;
import dev.fepa.ode.internal.VectorField;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What counts as a large population and as a long time in a network, whatever its units. */
final class Scales {
  /** A variable below this share of its {@link #capacity} is empty. */
  private static final double EMPTY = 1e-10;

  private final Network network;
  private final VectorField field;
  private final double[] capacity;

  Scales(Network network) {
    this.network = network;
    field = new VectorField(network);
    capacity = capacities(network);
  }

  /** The value of a variable if it held every agent that flows connect it to. */
  double capacity(int variable) {
    return capacity[variable];
  }

  boolean isEmpty(int variable, double[] state) {
    return state[variable] <= EMPTY * capacity[variable];
  }

  /** The mean wait of one agent for each flow that carries any, at this state. */
  double[] waits(double[] state) {
    double[] occupied = new double[state.length];
    Arrays.setAll(occupied, v -> isEmpty(v, state) ? 0 : state[v]);
    field.evaluate(occupied, new double[state.length]);
    Network.Flows flows = network.flows;
    return IntStream.range(0, flows.count())
        .filter(k -> flows.source[k] != flows.target[k] && occupied[flows.source[k]] > 0)
        .mapToDouble(k -> 1 / (flows.rate[k] * field.factor(flows.context[k])))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double[] capacities(Network network) {
    int[] parent = new int[network.dimension()];
    Arrays.setAll(parent, v -> v);
    Network.Flows flows = network.flows;
    for (int k = 0; k < flows.count(); k++) {
      int from = root(parent, flows.source[k]);
      parent[root(parent, flows.target[k])] = from;
    }
    double[] agents = new double[parent.length];
    for (int v = 0; v < parent.length; v++) {
      agents[root(parent, v)] += network.size[v] * network.initial[v];
    }
    double[] capacities = new double[parent.length];
    Arrays.setAll(capacities, v -> agents[root(parent, v)] / network.size[v]);
    return capacities;
  }

  private static int root(int[] parent, int variable) {
    int node = variable;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }
}
