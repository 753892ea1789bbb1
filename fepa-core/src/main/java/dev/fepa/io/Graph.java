package dev.fepa.io;

import java.util.Arrays;

/**
 * The derivation graph of an atom as the file gives it, with its zero and passive rates.
 * Transitions are sorted by source. Arrays are shared, and never written once the graph is made.
 */
final class Graph {
  /** The {@link #passiveAt} of an active transition. */
  static final int ACTIVE = -1;

  final String[] states;
  final int[] source;
  final Symbol[] action;

  /** The rate, or the weight of a passive transition. */
  final double[] rate;

  /** The place of the prefix of a passive transition. */
  final int[] passiveAt;

  final int[] target;

  private Graph(
      String[] states,
      int[] source,
      Symbol[] action,
      double[] rate,
      int[] passiveAt,
      int[] target) {
    this.states = states;
    this.source = source;
    this.action = action;
    this.rate = rate;
    this.passiveAt = passiveAt;
    this.target = target;
  }

  int size() {
    return source.length;
  }

  boolean isPassive(int transition) {
    return passiveAt[transition] != ACTIVE;
  }

  Graph withActions(Symbol[] actions) {
    return new Graph(states, source, actions, rate, passiveAt, target);
  }

  Graph withStates(String[] names) {
    return new Graph(names, source, action, rate, passiveAt, target);
  }

  /** State s has the transitions from entry s up to entry s + 1. */
  int[] firstTransitions() {
    int[] first = new int[states.length + 1];
    for (int state : source) {
      first[state + 1]++;
    }
    for (int state = 0; state < states.length; state++) {
      first[state + 1] += first[state];
    }
    return first;
  }

  /** Collects transitions, which must arrive in the order of their sources. */
  static final class Builder {
    private int[] source;
    private Symbol[] action;
    private double[] rate;
    private int[] passiveAt;
    private int[] target;
    private int size;

    Builder(int capacity) {
      source = new int[capacity];
      action = new Symbol[capacity];
      rate = new double[capacity];
      passiveAt = new int[capacity];
      target = new int[capacity];
    }

    void add(int from, Symbol performed, double value, int place, int to) {
      if (size == source.length) {
        resize(2 * size + 1);
      }
      source[size] = from;
      action[size] = performed;
      rate[size] = value;
      passiveAt[size] = place;
      target[size++] = to;
    }

    Graph build(String[] states) {
      if (size < source.length) {
        resize(size);
      }
      return new Graph(states, source, action, rate, passiveAt, target);
    }

    private void resize(int capacity) {
      source = Arrays.copyOf(source, capacity);
      action = Arrays.copyOf(action, capacity);
      rate = Arrays.copyOf(rate, capacity);
      passiveAt = Arrays.copyOf(passiveAt, capacity);
      target = Arrays.copyOf(target, capacity);
    }
  }
}
