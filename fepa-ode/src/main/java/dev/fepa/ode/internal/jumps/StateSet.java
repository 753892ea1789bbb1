package dev.fepa.ode.internal.jumps;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.VectorField;
import java.util.List;
import java.util.stream.IntStream;

/** A set of an agent's states, and the flows that cross its border. */
public final class StateSet {
  /** By variable. */
  public final boolean[] inside;

  public final int[] entering;
  public final int[] leaving;

  private final Flows flows;

  public StateSet(Flows flows, boolean[] inside) {
    this.flows = flows;
    this.inside = inside;
    entering = crossing(true);
    leaving = crossing(false);
  }

  private int[] crossing(boolean inwards) {
    return IntStream.range(0, flows.count())
        .filter(k -> inside[flows.source[k]] != inwards && inside[flows.target[k]] == inwards)
        .toArray();
  }

  /** The rate at which each of these flows moves agents, in a state of the network. */
  public static double[] flowRates(
      FlowSystem network, VectorField field, int[] chosen, double time, double[] x) {
    field.synchronise(time, x);
    Flows flows = network.flows;
    double[] rates = new double[chosen.length];
    for (int i = 0; i < rates.length; i++) {
      int k = chosen[i];
      rates[i] =
          (x[flows.source[k]] == 0 ? 0 : field.rate(k))
              * x[flows.source[k]]
              * field.factor(flows.context[k]);
    }
    return rates;
  }

  /** By variable: whether flows of any of these networks lead from it to a state outside. */
  public boolean[] hasWayOut(List<FlowSystem> networks) {
    PairTable links = new PairTable();
    for (FlowSystem network : networks) {
      Flows own = network.flows;
      for (int k = 0; k < own.count(); k++) {
        if (own.rate[k] > 0 && inside[own.source[k]]) {
          links.add(own.source[k], own.target[k]);
        }
      }
    }
    Buckets incoming = Buckets.of(inside.length, links.size(), link -> (int) links.second(link));
    boolean[] found = new boolean[inside.length];
    IntList pending = new IntList();
    for (int v = 0; v < inside.length; v++) {
      if (!inside[v]) {
        found[v] = true;
        pending.add(v);
      }
    }
    while (!pending.isEmpty()) {
      for (int link : incoming.toArray(pending.removeLast())) {
        int source = (int) links.first(link);
        if (!found[source]) {
          found[source] = true;
          pending.add(source);
        }
      }
    }
    return found;
  }
}
