package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.io.internal.syntax.Symbol;

/**
 * The derivation graph of an atom as the file gives it, with its zero and passive rates.
 * Transitions are sorted by source. Arrays are shared, and never written once the graph is made.
 *
 * @param rate the rate, or the weight of a passive transition
 * @param passiveAt the place of the prefix of a passive transition, or {@link #ACTIVE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ProcessGraph(
    String[] states, int[] source, Symbol[] action, double[] rate, int[] passiveAt, int[] target) {
  static final int ACTIVE = -1;

  int size() {
    return source.length;
  }

  boolean isPassive(int transition) {
    return passiveAt[transition] != ACTIVE;
  }

  ProcessGraph withActions(Symbol[] actions) {
    return new ProcessGraph(states, source, actions, rate, passiveAt, target);
  }

  ProcessGraph withStates(String[] names) {
    return new ProcessGraph(names, source, action, rate, passiveAt, target);
  }

  /** State s has the transitions from entry s up to entry s + 1. */
  int[] firstTransitions() {
    return Buckets.of(states.length, source).first;
  }

  /** Collects a known number of transitions, which must arrive in the order of their sources. */
  static final class Builder {
    private final ProcessGraph graph;
    private int size;

    Builder(String[] states, int n) {
      graph =
          new ProcessGraph(
              states, new int[n], new Symbol[n], new double[n], new int[n], new int[n]);
    }

    void add(int from, Symbol performed, double value, int place, int to) {
      graph.source[size] = from;
      graph.action[size] = performed;
      graph.rate[size] = value;
      graph.passiveAt[size] = place;
      graph.target[size++] = to;
    }

    ProcessGraph build() {
      return graph;
    }
  }
}
