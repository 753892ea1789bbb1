package dev.fepa.ode.internal.flows;

import dev.fepa.ode.internal.equations.Pace;
import java.util.Arrays;
import java.util.BitSet;

/** The pace of a system, from its flows. */
final class FlowPace implements Pace {
  /** A law such as K − x has come to 0 if an error of this share in x would take it past that. */
  private static final double CANCELLED = 1e-12;

  private final FlowSystem system;
  private final VectorField field;

  /** By variable: the agents of its atom, which change only where they arrive and depart. */
  private final double[] capacity;

  private final double shortestWait;

  FlowPace(FlowSystem system) {
    this.system = system;
    field = new VectorField(system);
    capacity = system.ceilings();
    shortestWait = 1 / Arrays.stream(system.flows.rate).filter(rate -> rate > 0).max().orElse(1);
  }

  private double share(int variable, double amount) {
    return capacity[variable] == 0 ? 0 : amount / capacity[variable];
  }

  @Override
  public Tempo at(double[] state) {
    double[] flow = flowsAt(state);
    double longestWait = 0;
    double largestFlow = 0;
    for (int k = 0; k < flow.length; k++) {
      int source = system.flows.source[k];
      double share = share(source, flow[k]);
      if (share > 0) {
        longestWait = Math.max(longestWait, Math.max(state[source] / flow[k], NOTICEABLE / share));
        largestFlow = Math.max(largestFlow, share);
      }
    }
    return new Tempo(longestWait > 0 ? longestWait : shortestWait, largestFlow);
  }

  /**
   * Flows above the limit, a share of their source's capacity, tie variables into clusters. What
   * enters each cluster must then equal what leaves it. The large flows stay out of those sums, so
   * their rounding hides nothing. For the same reason the limit is then lowered, level by level.
   */
  @Override
  public boolean smallFlowsBalance(double[] state, double limit) {
    double[] flow = flowsAt(state);
    Flows flows = system.flows;
    for (double level = limit; level > NEGLIGIBLE; ) {
      double least = level;
      int[] cluster = flows.components(state.length, k -> share(flows.source[k], flow[k]) > least);
      double[] in = new double[state.length];
      double[] out = new double[state.length];
      level = 0;
      for (int k = 0; k < flow.length; k++) {
        int source = flows.source[k];
        if (cluster[source] != cluster[flows.target[k]]) {
          out[cluster[source]] += system.size[source] * flow[k];
          in[cluster[flows.target[k]]] += system.size[source] * flow[k];
          level = Math.max(level, LEVEL * share(source, flow[k]));
        }
      }
      BitSet open = new BitSet();
      system.fixed.stream().forEach(v -> open.set(cluster[v]));
      for (int c = 0; c < in.length; c++) {
        if (!open.get(c)
            && Math.abs(in[c] - out[c]) > IMBALANCE * out[c] + NEGLIGIBLE * capacity[c]) {
          return false;
        }
      }
    }
    return true;
  }

  /** The size of each flow, with 0 for a self-loop. */
  private double[] flowsAt(double[] state) {
    field.synchronise(state);
    if (!system.fixed.isEmpty()) {
      System.arraycopy(system.withInitial(state).ceilings(), 0, capacity, 0, capacity.length);
    }
    Flows flows = system.flows;
    double[] flow = new double[flows.count()];
    for (int k = 0; k < flow.length; k++) {
      if (flows.source[k] != flows.target[k]) {
        flow[k] = field.rate(k) * state[flows.source[k]] * field.factor(flows.context[k]);
      }
    }
    field.modulation.vanishing(0, state, CANCELLED).forEach(k -> flow[k] = 0);
    return flow;
  }
}
