package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;

/**
 * The graphs of some atoms, as semi-isomorphism sees them: all the flows with one source, target
 * and action make one edge, whose rate is their sum. Edges are sorted by those three, in that
 * order.
 */
public final class AtomEdges {
  /** Atom i has the states from {@code firstState[i]} up to the next entry. */
  public final int[] firstState;

  /** State s is the source of the edges from {@code firstEdge[s]} up to the next entry. */
  final int[] firstEdge;

  public final int[] source;
  public final int[] target;
  public final int[] action;
  public final int[] context;
  public final double[] rate;
  public final int[] edgeOfFlow;

  /** The edges of a model, which leave out its blocked transitions. */
  public static AtomEdges of(Compilation full) {
    return of(full, full.network, full.network.labels(full.network.normalLaws()));
  }

  /**
   * The same in a phase's network. An action counts as another for each label of its flows' laws.
   */
  public static AtomEdges of(Compilation full, FlowSystem network, int[] labelOf) {
    int[] actionOfFlow = Indices.select(full.model.action, full.transitionOfFlow);
    return new AtomEdges(
        full.model.firstState,
        full.model.states,
        network.flows,
        network.laws.isConstant() ? actionOfFlow : PairTable.meet(actionOfFlow, labelOf));
  }

  /** By edge: its first flow. */
  public int[] firstFlows() {
    int[] first = new int[count()];
    for (int k = edgeOfFlow.length - 1; k >= 0; k--) {
      first[edgeOfFlow[k]] = k;
    }
    return first;
  }

  /** Merges flows that are sorted by source. The names of the states serve error messages. */
  AtomEdges(int[] firstState, String[] names, Flows flows, int[] actionOfFlow) {
    this.firstState = firstState;
    firstEdge = new int[names.length + 1];
    edgeOfFlow = new int[flows.count()];
    int[] order = number(flows, actionOfFlow);

    int count = firstEdge[names.length];
    source = new int[count];
    target = new int[count];
    action = new int[count];
    context = new int[count];
    rate = new double[count];
    for (int e = 0, from = 0, to = 0; e < count; e++, from = to) {
      while (to < order.length && edgeOfFlow[order[to]] == e) {
        to++;
      }
      int k = order[from];
      source[e] = flows.source[k];
      target[e] = flows.target[k];
      action[e] = actionOfFlow[k];
      context[e] = flows.context[k];
      rate[e] = CompensatedSums.sum(flows.rate, order, from, to);
      if (!Double.isFinite(rate[e])) {
        throw new ArithmeticException(
            "The total rate from %s to %s overflows".formatted(names[source[e]], names[target[e]]));
      }
    }
  }

  /** Fills in {@link #firstEdge} and {@link #edgeOfFlow}, and returns the flows in edge order. */
  private int[] number(Flows flows, int[] actionOfFlow) {
    int[] order = Indices.range(flows.count());
    long[] key = new long[order.length];
    int k = 0;
    int count = 0;
    for (int state = 0; state < stateCount(); state++) {
      int from = k;
      for (; k < order.length && flows.source[k] == state; k++) {
        key[k] = Sorting.key(flows.target[k], actionOfFlow[k]);
      }
      Sorting.byKey(order, from, k, key);
      for (int i = from; i < k; i++) {
        if (i == from || key[order[i]] != key[order[i - 1]]) {
          count++;
        }
        edgeOfFlow[order[i]] = count - 1;
      }
      firstEdge[state + 1] = count;
    }
    return order;
  }

  public int count() {
    return rate.length;
  }

  public int atomCount() {
    return firstState.length - 1;
  }

  public int stateCount() {
    return firstEdge.length - 1;
  }

  /** The number of states of an atom. */
  public int size(int atom) {
    return firstState[atom + 1] - firstState[atom];
  }

  /** The first edge of an atom, which is also the end of the edges of the atom before it. */
  public int start(int atom) {
    return firstEdge[firstState[atom]];
  }

  /** The number of edges of an atom. */
  public int count(int atom) {
    return start(atom + 1) - start(atom);
  }

  /** The edge with this source, target and action, or −1. */
  public int find(int from, int to, int wanted) {
    long key = Sorting.key(to, wanted);
    int low = firstEdge[from];
    int high = firstEdge[from + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      long found = Sorting.key(target[middle], action[middle]);
      if (found == key) {
        return middle;
      } else if (found < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -1;
  }

  /** The edge that a map of the states takes this one to, or −1. */
  public int image(int edge, int[] imageOfState) {
    return find(imageOfState[source[edge]], imageOfState[target[edge]], action[edge]);
  }
}
