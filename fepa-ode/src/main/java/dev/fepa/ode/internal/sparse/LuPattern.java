package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.Checks;
import java.util.Arrays;
import java.util.Optional;

/**
 * Where the LU factors of a matrix can be other than 0, with diagonal pivots in minimum-degree
 * order. It is immutable, and serves every matrix with these entries.
 *
 * <p>L and U have mirrored patterns. Pivot k has the <i>links</i> from {@code first[k]} up to
 * {@code first[k + 1]}; link p stands for L({@code later[p]}, k) and U(k, {@code later[p]}).
 */
public final class LuPattern {
  private static final int MAX_LINKS = 60_000_000;

  /** The row and column of the matrix that is pivot k. */
  final int[] unknown;

  final int[] first;

  /** Ascending within each pivot. */
  final int[] later;

  /** The links that lead to pivot k are {@code incoming[firstIncoming[k]]} and so on. */
  final int[] firstIncoming;

  final int[] incoming;

  /** The pivot that owns each of the {@link #incoming} links. */
  final int[] earlier;

  /** Where each entry goes in an array of the diagonal, then L by link, then U by link. */
  final int[] slot;

  /**
   * Orders a matrix whose entry e is at {@code (row[e], column[e])}. Entries may repeat.
   *
   * @return nothing if a factorisation would take more than about that many operations
   */
  public static Optional<LuPattern> of(int size, int[] row, int[] column, long budget) {
    EliminationGraph graph = new EliminationGraph(size, row, column);
    DegreeQueue queue = new DegreeQueue(graph.degree);
    int[] unknown = new int[size];
    int[] first = new int[size + 1];
    int[] later = new int[row.length];
    for (int k = 0; k < size; k++) {
      unknown[k] = queue.take();
      first[k + 1] = first[k] + graph.degree[unknown[k]];
      if (graph.work > budget || first[k + 1] - row.length > MAX_LINKS) {
        return Optional.empty();
      }
      if (first[k + 1] > later.length) {
        later = Arrays.copyOf(later, first[k + 1] + first[k + 1] / 2);
      }
      graph.eliminate(unknown[k], later, first[k]);
      for (int p = first[k]; p < first[k + 1]; p++) {
        queue.move(later[p], graph.degree[later[p]]);
      }
      Checks.notInterrupted();
    }
    return Optional.of(
        new LuPattern(unknown, first, Arrays.copyOf(later, first[size]), row, column));
  }

  private LuPattern(int[] unknown, int[] first, int[] later, int[] row, int[] column) {
    this.unknown = unknown;
    this.first = first;
    this.later = later;
    int size = unknown.length;
    int[] pivotOf = new int[size];
    for (int k = 0; k < size; k++) {
      pivotOf[unknown[k]] = k;
    }
    firstIncoming = new int[size + 1];
    for (int p = 0; p < later.length; p++) {
      later[p] = pivotOf[later[p]];
      firstIncoming[later[p] + 1]++;
    }
    for (int k = 0; k < size; k++) {
      firstIncoming[k + 1] += firstIncoming[k];
    }
    incoming = new int[later.length];
    earlier = new int[later.length];
    sortAndTranspose();
    slot = new int[row.length];
    for (int e = 0; e < slot.length; e++) {
      slot[e] = slotOf(pivotOf[row[e]], pivotOf[column[e]]);
    }
  }

  /** Transposing twice sorts. */
  private void sortAndTranspose() {
    int[] next = firstIncoming.clone();
    for (int k = 0; k < size(); k++) {
      for (int p = first[k]; p < first[k + 1]; p++) {
        earlier[next[later[p]]++] = k;
      }
    }
    System.arraycopy(first, 0, next, 0, next.length);
    for (int k = 0; k < size(); k++) {
      for (int q = firstIncoming[k]; q < firstIncoming[k + 1]; q++) {
        incoming[q] = next[earlier[q]]++;
        later[incoming[q]] = k;
      }
    }
  }

  private int slotOf(int i, int j) {
    if (i == j) {
      return i;
    }
    int k = Math.min(i, j);
    int link = Arrays.binarySearch(later, first[k], first[k + 1], Math.max(i, j));
    return size() + (i > j ? 0 : links()) + link;
  }

  public int size() {
    return unknown.length;
  }

  /** The number of places in L, and in U, off the diagonal. */
  public int links() {
    return later.length;
  }
}
