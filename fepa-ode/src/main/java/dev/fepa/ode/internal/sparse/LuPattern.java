package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.collect.IntList;
import java.util.Optional;

/**
 * Where the entries of a matrix lie among its LU factors, which have diagonal pivots. It is
 * immutable, and serves every matrix with these entries.
 */
public final class LuPattern {
  final Pivots pivots;

  /**
   * By entry: its {@linkplain Pivots#slotOf slot}, or else one after those for its place in the
   * tail.
   */
  final int[] slot;

  /** Row + column · the size of the tail, for each entry that lies in it, off its diagonal. */
  final int[] tailPlaces;

  /** The factorisation written out, where that is short. */
  final Optional<LuScript> script;

  /**
   * Orders a matrix whose entry e is at {@code (row[e], column[e])}. Entries may repeat.
   *
   * @return nothing if a factorisation would take more than about that many operations
   */
  public static Optional<LuPattern> of(int size, int[] row, int[] column, long budget) {
    return Pivots.byMinimumDegree(size, row, column, budget)
        .map(pivots -> new LuPattern(pivots, row, column));
  }

  private LuPattern(Pivots pivots, int[] row, int[] column) {
    this.pivots = pivots;
    slot = new int[row.length];
    IntList places = new IntList();
    for (int e = 0; e < slot.length; e++) {
      int i = pivots.pivotOf[row[e]];
      int j = pivots.pivotOf[column[e]];
      if (i == j || Math.min(i, j) < pivots.tailStart) {
        slot[e] = pivots.slotOf(i, j);
      } else {
        slot[e] = pivots.size() + 2 * pivots.links() + places.size();
        places.add(i - pivots.tailStart + (j - pivots.tailStart) * pivots.tailSize());
      }
    }
    tailPlaces = places.toArray();
    script = LuScript.of(pivots, slot);
  }
}
