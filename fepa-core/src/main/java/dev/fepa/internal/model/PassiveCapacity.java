package dev.fepa.internal.model;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The rule that makes a passive rate an ordinary one. Weight w on an action becomes w·R, where
 *
 * <pre>
 * R = (Σ over atoms of population × the largest active apparent rate among its states)
 *     / (the smallest passive apparent weight in any state).
 * </pre>
 *
 * The sum is the action's <i>capacity</i>. One passive agent then offers as much as all active
 * agents together, so under min the Markov chain is unchanged.
 */
public final class PassiveCapacity {
  private final double[] capacity;
  private final double[] smallestWeight;

  /** Sums over one state, and the largest active one in its atom. They are 0 between atoms. */
  private final double[] stateRate;

  private final double[] stateWeight;
  private final double[] atomRate;

  /** The capacities of no atoms. */
  public PassiveCapacity(int actions) {
    capacity = new double[actions];
    smallestWeight = new double[actions];
    stateRate = new double[actions];
    stateWeight = new double[actions];
    atomRate = new double[actions];
    Arrays.fill(smallestWeight, Double.POSITIVE_INFINITY);
  }

  /** Adds an atom whose transitions, sorted by source, are those in [from, to) of the arrays. */
  public void add(
      double agents,
      int from,
      int to,
      int[] source,
      int[] action,
      double[] rate,
      IntPredicate isPassive) {
    for (int k = from, first = from; k < to; k++) {
      double[] sums = isPassive.test(k) ? stateWeight : stateRate;
      sums[action[k]] += rate[k];
      for (; first <= k && (k + 1 == to || source[k + 1] != source[k]); first++) {
        endState(action[first]);
      }
    }
    for (int k = from; k < to; k++) {
      capacity[action[k]] += agents * atomRate[action[k]];
      atomRate[action[k]] = 0;
    }
  }

  private void endState(int action) {
    atomRate[action] = Math.max(atomRate[action], stateRate[action]);
    if (stateWeight[action] > 0) {
      smallestWeight[action] = Math.min(smallestWeight[action], stateWeight[action]);
    }
    stateRate[action] = 0;
    stateWeight[action] = 0;
  }

  public double of(int action) {
    return capacity[action];
  }

  /** The rate w·R for a weight above 0. It is not finite if anything overflowed. */
  public double rate(int action, double weight) {
    double smallest = smallestWeight[action];
    return Double.isInfinite(smallest) ? smallest : weight / smallest * capacity[action];
  }
}
