package dev.fepa.ode.internal.sparse;

import java.util.Optional;

/** Where the entries of a square matrix are. It is immutable, and serves any number of solvers. */
public final class MatrixPattern {
  /** Up to this size even full factors are cheap. */
  private static final int SMALL = 128;

  /**
   * What factors may cost for each entry of the matrix, to be used without a trial of iterating.
   */
  private static final int CHEAP = 12;

  /** So many more operations cost less than the iterations of a few steps, whatever the matrix. */
  private static final int ALWAYS_CHEAP = 30_000;

  final int size;
  final int[] row;
  final int[] column;
  final Optional<LuPattern> cheapFactors;

  /** Entry e is at {@code (row[e], column[e])}. No two may share a place. */
  public MatrixPattern(int size, int[] row, int[] column) {
    this.size = size;
    this.row = row;
    this.column = column;
    cheapFactors =
        factors(size <= SMALL ? Long.MAX_VALUE : (long) CHEAP * (size + row.length) + ALWAYS_CHEAP);
  }

  public int entries() {
    return row.length;
  }

  /** Whether complete factors cost so much that a {@link LinearSolver} starts without them. */
  public boolean mayIterate() {
    return cheapFactors.isEmpty();
  }

  Optional<LuPattern> factors(long budget) {
    return LuPattern.of(size, row, column, budget);
  }
}
