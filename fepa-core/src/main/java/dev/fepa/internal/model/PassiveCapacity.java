package dev.fepa.internal.model;

import java.util.Arrays;
import java.util.BitSet;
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
 * agents together, so under min the Markov chain is unchanged. Each number carries its derivative
 * along, which at a tie is the one to the right.
 */
public final class PassiveCapacity {
  /** Arrays by transition, sorted by source. A passive transition has its weight for a rate. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Transitions(
      int[] source, int[] action, double[] rate, double[] slope, IntPredicate isPassive) {}

  /** A number and its derivative for each action. */
  private static final class ByAction {
    final double[] value;
    final double[] slope;

    ByAction(int actions) {
      value = new double[actions];
      slope = new double[actions];
    }

    void add(int action, double more, double moreSlope) {
      value[action] += more;
      slope[action] += moreSlope;
    }

    /** Keeps the larger of this and the other if the sign is 1, and the smaller if it is −1. */
    void keepExtreme(int action, ByAction other, int sign) {
      boolean isTied = other.value[action] == value[action];
      double gain =
          isTied ? other.slope[action] - slope[action] : other.value[action] - value[action];
      if (sign * gain > 0) {
        value[action] = other.value[action];
        slope[action] = other.slope[action];
      }
    }

    void clear(int action) {
      value[action] = 0;
      slope[action] = 0;
    }
  }

  private final ByAction capacity;
  private final ByAction smallestWeight;

  /** The actions of which some state is about to gain its first weight, so that R jumps. */
  private final BitSet jumps = new BitSet();

  /** Sums over one state, and the largest active one in its atom. They are 0 between atoms. */
  private final ByAction stateRate;

  private final ByAction stateWeight;
  private final ByAction atomRate;

  /** The capacities of no atoms. */
  public PassiveCapacity(int actions) {
    capacity = new ByAction(actions);
    smallestWeight = new ByAction(actions);
    stateRate = new ByAction(actions);
    stateWeight = new ByAction(actions);
    atomRate = new ByAction(actions);
    Arrays.fill(smallestWeight.value, Double.POSITIVE_INFINITY);
  }

  /** Adds an atom whose transitions are those in [from, to). */
  public void add(double agents, double agentsSlope, Transitions all, int from, int to) {
    for (int k = from, first = from; k < to; k++) {
      ByAction sums = all.isPassive.test(k) ? stateWeight : stateRate;
      sums.add(all.action[k], all.rate[k], all.slope[k]);
      for (; first <= k && (k + 1 == to || all.source[k + 1] != all.source[k]); first++) {
        endState(all.action[first]);
      }
    }
    for (int k = from; k < to; k++) {
      int action = all.action[k];
      double rate = atomRate.value[action];
      capacity.add(action, agents * rate, agentsSlope * rate + agents * atomRate.slope[action]);
      atomRate.clear(action);
    }
  }

  private void endState(int action) {
    atomRate.keepExtreme(action, stateRate, 1);
    if (stateWeight.value[action] > 0) {
      smallestWeight.keepExtreme(action, stateWeight, -1);
    } else if (stateWeight.slope[action] != 0) {
      jumps.set(action);
    }
    stateRate.clear(action);
    stateWeight.clear(action);
  }

  public double of(int action) {
    return capacity.value[action];
  }

  /** The rate w·R. It is not finite if anything overflowed. */
  public double rate(int action, double weight) {
    double smallest = smallestWeight.value[action];
    if (weight == 0) {
      return 0;
    }
    return Double.isInfinite(smallest) ? smallest : weight / smallest * of(action);
  }

  /** The derivative of {@link #rate}, or NaN if it has none. */
  public double slope(int action, double weight, double weightSlope) {
    double smallest = smallestWeight.value[action];
    double share = weight / smallest;
    double shareSlope = (weightSlope - share * smallestWeight.slope[action]) / smallest;
    return jumps.get(action)
        ? Double.NaN
        : shareSlope * of(action) + share * capacity.slope[action];
  }
}
