package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.Optional;

/**
 * An order of elimination, and the places that it fills. It is immutable.
 *
 * <p>L and U have mirrored patterns. Pivot k has the <i>links</i> from {@code first[k]} up to
 * {@code first[k + 1]}; link p stands for L({@code later[p]}, k) and U(k, {@code later[p]}).
 *
 * <p>Once the rows that remain have filled in enough, they form the <i>tail</i>: a dense matrix,
 * whose pivots come last and have no links.
 */
final class Pivots {
  private static final int MAX_LINKS = 60_000_000;

  /** A tail has at least this many rows, each with at least this share of its places filled. */
  private static final int MIN_TAIL = 32;

  private static final double TAIL_DENSITY = 0.3;

  /** About how many operations on the tail take the time of one on a link. */
  private static final int DENSE_SPEED = 8;

  /** The first pivot of the tail, or the size if there is none. */
  final int tailStart;

  /** The row and column of the matrix that is pivot k, and the inverse of that. */
  final int[] unknown;

  final int[] pivotOf;
  final int[] first;

  /** Ascending within each pivot. */
  final int[] later;

  /** The links that lead to pivot k are {@code incoming[firstIncoming[k]]} and so on. */
  final int[] firstIncoming;

  final int[] incoming;

  /** The pivot that owns each of the {@link #incoming} links. */
  final int[] earlier;

  /**
   * The order for a matrix with these entries, unless its factors would cost more than the budget.
   */
  static Optional<Pivots> byMinimumDegree(int size, int[] row, int[] column, long budget) {
    EliminationGraph graph = new EliminationGraph(size, row, column);
    DegreeQueue queue = new DegreeQueue(graph.degree);
    int[] unknown = new int[size];
    int[] first = new int[size + 1];
    int[] later = new int[row.length];
    int k = 0;
    for (; k < size && !isDense(queue.leastDegree(), size - k); k++) {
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
    long tail = (long) size - k;
    if (tail * tail > 2L * MAX_LINKS || (tail > 0 && graph.work + tailCost(tail) > budget)) {
      return Optional.empty();
    }
    for (int t = k; t < size; t++) {
      unknown[t] = queue.take();
      first[t + 1] = first[t];
    }
    return Optional.of(new Pivots(unknown, k, first, Arrays.copyOf(later, first[size])));
  }

  private static boolean isDense(int leastDegree, int rows) {
    return rows >= MIN_TAIL && leastDegree >= TAIL_DENSITY * rows;
  }

  private static long tailCost(long rows) {
    return rows * rows * rows / (3 * DENSE_SPEED);
  }

  /** Takes over the arrays. The links lead to unknowns as yet, in any order. */
  private Pivots(int[] unknown, int tailStart, int[] first, int[] later) {
    this.tailStart = tailStart;
    this.unknown = unknown;
    this.first = first;
    this.later = later;
    pivotOf = Buckets.of(size(), unknown).members;
    Arrays.setAll(later, p -> pivotOf[later[p]]);
    int[] owner = new int[later.length];
    for (int k = 0; k < size(); k++) {
      Arrays.sort(later, first[k], first[k + 1]);
      Arrays.fill(owner, first[k], first[k + 1], k);
    }
    Buckets byLater = Buckets.of(size(), later);
    firstIncoming = byLater.first;
    incoming = byLater.members;
    earlier = Indices.select(owner, incoming);
  }

  /**
   * The place of (i, j), by pivots, in an array of the diagonal, then L by link, then U by link.
   */
  int slotOf(int i, int j) {
    if (i == j) {
      return i;
    }
    int k = Math.min(i, j);
    int link = Arrays.binarySearch(later, first[k], first[k + 1], Math.max(i, j));
    return size() + (i > j ? 0 : links()) + link;
  }

  int size() {
    return unknown.length;
  }

  /** The number of places in L, and in U, off the diagonal and outside the tail. */
  int links() {
    return later.length;
  }

  int tailSize() {
    return size() - tailStart;
  }

  /** About how many operations a factorisation takes. */
  long factorCost() {
    long cost = size() + tailCost(tailSize());
    for (int k = 0; k < tailStart; k++) {
      long links = (long) first[k + 1] - first[k];
      cost += links * links;
    }
    return cost;
  }

  /** About how many a solve takes. It reads the tail only once, so gains less by its density. */
  long solveCost() {
    return size() + 2L * links() + (long) tailSize() * tailSize() / 2;
  }
}
