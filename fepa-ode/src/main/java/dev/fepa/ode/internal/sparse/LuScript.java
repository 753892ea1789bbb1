package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.collect.IntList;
import dev.fepa.ode.internal.parallel.BlockRunner;
import java.util.Optional;

/**
 * A whole factorisation written out as one list of updates, for a {@link LuPattern} with little
 * fill. Where a pivot has two or three links, as in thousands of small atoms, loops over links cost
 * many times their arithmetic. The list also leaves out the places that only mirroring has added.
 *
 * <p>It is immutable, and works on an array in the pattern's slots.
 */
final class LuScript {
  /** The most updates that are written out, for each row of the matrix. */
  private static final int UPDATES_PER_ROW = 24;

  /** So many more fit the cache in any case. */
  private static final int FEW_UPDATES = 10_000;

  /** Four slots for each update: target −= left / pivot · above. */
  private final int[] updates;

  /** The structure of L and of U, and the slot that each of their entries comes from. */
  private final Substitution forward;

  private final Substitution backward;
  private final int[] forwardSlots;
  private final int[] backwardSlots;

  /** Nothing if the pattern has a tail, or the list would be long. */
  static Optional<LuScript> of(LuPattern pattern) {
    boolean isShort = pattern.factorCost() <= (long) UPDATES_PER_ROW * pattern.size() + FEW_UPDATES;
    return isShort && pattern.tailSize() == 0
        ? Optional.of(new LuScript(pattern))
        : Optional.empty();
  }

  private LuScript(LuPattern pattern) {
    int lower = pattern.size();
    int upper = lower + pattern.links();
    boolean[] isUsed = new boolean[upper + pattern.links()];
    for (int slot : pattern.slot) {
      isUsed[slot] = true;
    }
    updates = updates(pattern, isUsed);

    forwardSlots = new int[count(isUsed, lower, upper)];
    forward = new Substitution(forwardSlots.length);
    for (int k = 0, n = 0; k < pattern.size(); k++) {
      for (int q = pattern.firstIncoming[k]; q < pattern.firstIncoming[k + 1]; q++) {
        if (isUsed[lower + pattern.incoming[q]]) {
          forward.add(pattern.unknown[k], pattern.unknown[pattern.earlier[q]], 1);
          forwardSlots[n++] = lower + pattern.incoming[q];
        }
      }
      forward.endRow();
    }

    backwardSlots = new int[count(isUsed, upper, isUsed.length)];
    backward = new Substitution(backwardSlots.length);
    for (int k = pattern.size() - 1, n = 0; k >= 0; k--) {
      for (int p = pattern.first[k]; p < pattern.first[k + 1]; p++) {
        if (isUsed[upper + p]) {
          backward.add(pattern.unknown[k], pattern.unknown[pattern.later[p]], 1);
          backwardSlots[n++] = upper + p;
        }
      }
      backward.endRow();
    }
    forward.fix(pattern.size());
    backward.fix(pattern.size());
  }

  /** Follows the elimination, and marks the slots that it fills. */
  private static int[] updates(LuPattern pattern, boolean[] isUsed) {
    int lower = pattern.size();
    int upper = lower + pattern.links();
    IntList list = new IntList();
    for (int k = 0; k < pattern.size(); k++) {
      for (int p = pattern.first[k]; p < pattern.first[k + 1]; p++) {
        for (int q = pattern.first[k]; isUsed[lower + p] && q < pattern.first[k + 1]; q++) {
          if (isUsed[upper + q]) {
            int target = pattern.slotOf(pattern.later[p], pattern.later[q]);
            isUsed[target] = true;
            list.add(target);
            list.add(lower + p);
            list.add(k);
            list.add(upper + q);
          }
        }
      }
    }
    return list.toArray();
  }

  private static int count(boolean[] isUsed, int from, int to) {
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      count += isUsed[slot] ? 1 : 0;
    }
    return count;
  }

  Substitution newForward() {
    return forward.withOwnValues();
  }

  Substitution newBackward() {
    return backward.withOwnValues();
  }

  /** Leaves the pivots on the diagonal, and L and U not yet divided by them. */
  void eliminate(double[] value) {
    for (int u = 0; u < updates.length; u += 4) {
      value[updates[u]] -= value[updates[u + 1]] / value[updates[u + 2]] * value[updates[u + 3]];
    }
  }

  /** Fills what {@link #newForward} and {@link #newBackward} gave. */
  void load(
      double[] value,
      double[] inversePivot,
      Substitution lower,
      Substitution upper,
      BlockRunner runner) {
    lower.loadScalingColumns(value, forwardSlots, inversePivot, runner);
    upper.loadScalingRows(value, backwardSlots, inversePivot, runner);
  }
}
