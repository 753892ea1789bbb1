package dev.fepa.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The derivation graph and the initial populations of one atom. Transition k goes from state {@code
 * source[k]} to state {@code target[k]}, and transitions are sorted by source.
 *
 * <p>Arrays are shared between graphs and never written. Whoever makes a graph has checked that
 * names are not empty, rates are positive, populations are not negative, and all are finite.
 */
public final class AtomGraph {
  private static final BitSet NONE = new BitSet(0);

  public final String[] states;
  public final double[] initial;
  public final int[] source;
  public final String[] action;
  public final double[] rate;
  public final int[] target;

  /**
   * The transitions that were passive in a file, whose rates were scaled to the active ones. It
   * does not change the ODEs, so it is no part of equality.
   */
  public final BitSet passive;

  public AtomGraph(
      String[] states,
      double[] initial,
      int[] source,
      String[] action,
      double[] rate,
      int[] target) {
    this(states, initial, source, action, rate, target, NONE);
  }

  public AtomGraph(
      String[] states,
      double[] initial,
      int[] source,
      String[] action,
      double[] rate,
      int[] target,
      BitSet passive) {
    this.passive = passive.isEmpty() ? NONE : passive;
    this.states = states;
    this.initial = initial;
    this.source = source;
    this.action = action;
    this.rate = rate;
    this.target = target;
  }

  public AtomGraph withStates(String[] names) {
    return new AtomGraph(names, initial, source, action, rate, target, passive);
  }

  public AtomGraph withInitial(double[] populations) {
    return new AtomGraph(states, populations, source, action, rate, target, passive);
  }

  public AtomGraph withRates(double[] rates) {
    return new AtomGraph(states, initial, source, action, rates, target, passive);
  }

  /** The first transition whose source is this state or a later one. */
  public int firstTransition(int state) {
    int low = 0;
    int high = source.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (source[middle] < state) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The states that this one can reach, itself included. */
  public BitSet reachableFrom(int state) {
    BitSet reached = new BitSet();
    int[] pending = new int[states.length];
    int size = 0;
    pending[size++] = state;
    reached.set(state);
    while (size > 0) {
      int next = pending[--size];
      for (int k = firstTransition(next); k < source.length && source[k] == next; k++) {
        if (!reached.get(target[k])) {
          reached.set(target[k]);
          pending[size++] = target[k];
        }
      }
    }
    return reached;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AtomGraph that
        && Arrays.equals(states, that.states)
        && Arrays.equals(initial, that.initial)
        && Arrays.equals(source, that.source)
        && Arrays.equals(action, that.action)
        && Arrays.equals(rate, that.rate)
        && Arrays.equals(target, that.target);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(new Object[] {states, initial, source, action, rate, target});
  }
}
