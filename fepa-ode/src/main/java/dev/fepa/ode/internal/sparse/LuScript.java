package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.collect.IntList;
import java.util.Optional;

/**
 * A whole factorisation written out as one list of updates, for {@link Pivots} that make little
 * fill. Where a pivot has two or three links, as in thousands of small atoms, loops over links cost
 * many times their arithmetic. The list also leaves out the places that only mirroring has added.
 *
 * <p>It is immutable, and works on an array in their slots.
 */
final class LuScript {
  /** The most updates that are written out, for each row of the matrix. */
  private static final int UPDATES_PER_ROW = 24;

  /** So many more fit the cache in any case. */
  private static final int FEW_UPDATES = 10_000;

  /** Four slots for each update: target −= left / pivot · above. */
  private final int[] updates;

  /** The structure of L and of U. */
  final Substitution forward;

  final Substitution backward;

  /**
   * For a matrix with entries in these slots. Nothing if there is a tail, or the list would be
   * long.
   */
  static Optional<LuScript> of(Pivots pivots, int[] slots) {
    boolean isShort = pivots.factorCost() <= (long) UPDATES_PER_ROW * pivots.size() + FEW_UPDATES;
    return isShort && pivots.tailSize() == 0
        ? Optional.of(new LuScript(pivots, slots))
        : Optional.empty();
  }

  private LuScript(Pivots pivots, int[] slots) {
    int lower = pivots.size();
    int upper = lower + pivots.links();
    boolean[] isUsed = new boolean[upper + pivots.links()];
    for (int slot : slots) {
      isUsed[slot] = true;
    }
    updates = updates(pivots, isUsed);

    int[] forwardSlots = new int[count(isUsed, lower, upper)];
    forward = new Substitution(forwardSlots.length);
    for (int k = 0, n = 0; k < pivots.size(); k++) {
      for (int q = pivots.firstIncoming[k]; q < pivots.firstIncoming[k + 1]; q++) {
        if (isUsed[lower + pivots.incoming[q]]) {
          forward.add(pivots.unknown[k], pivots.unknown[pivots.earlier[q]], 1);
          forwardSlots[n++] = lower + pivots.incoming[q];
        }
      }
      forward.endRow();
    }

    int[] backwardSlots = new int[count(isUsed, upper, isUsed.length)];
    backward = new Substitution(backwardSlots.length);
    for (int k = pivots.size() - 1, n = 0; k >= 0; k--) {
      for (int p = pivots.first[k]; p < pivots.first[k + 1]; p++) {
        if (isUsed[upper + p]) {
          backward.add(pivots.unknown[k], pivots.unknown[pivots.later[p]], 1);
          backwardSlots[n++] = upper + p;
        }
      }
      backward.endRow();
    }
    forward.fix(pivots.size(), forwardSlots, forward.column);
    backward.fix(pivots.size(), backwardSlots, backward.row);
  }

  /** Follows the elimination, and marks the slots that it fills. */
  private static int[] updates(Pivots pivots, boolean[] isUsed) {
    int lower = pivots.size();
    int upper = lower + pivots.links();
    IntList list = new IntList();
    for (int k = 0; k < pivots.size(); k++) {
      for (int p = pivots.first[k]; p < pivots.first[k + 1]; p++) {
        for (int q = pivots.first[k]; isUsed[lower + p] && q < pivots.first[k + 1]; q++) {
          if (isUsed[upper + q]) {
            int target = pivots.slotOf(pivots.later[p], pivots.later[q]);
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

  /** Leaves the pivots on the diagonal, and L and U not yet divided by them. */
  void eliminate(double[] value) {
    for (int u = 0; u < updates.length; u += 4) {
      value[updates[u]] -= value[updates[u + 1]] / value[updates[u + 2]] * value[updates[u + 3]];
    }
  }
}
