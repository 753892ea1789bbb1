package dev.fepa.lump.internal.search.near;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Moves numbers within their {@link MoveLimits} until some {@link Constraints} hold. Totals go to
 * their weighted mean if that is within reach, and otherwise as near to it as they can.
 */
final class LeastMove {
  /** How many times numbers are pinned to the ends of their ranges before a set is given up. */
  private static final int PINNINGS = 32;

  /** Numbers whose strains are this close reach the ends of their ranges together. */
  private static final double TIE = 1e-9;

  /** A total with no population counts for this share of the mean, so that its move is defined. */
  private static final double LIGHTEST = 1e-6;

  /** By number. They satisfy the constraints if nothing is {@link #stuck}. */
  final double[] moved;

  /** The numbers of the sets of constraints for which no move was found. */
  final BitSet stuck = new BitSet();

  private final MoveLimits limits;

  LeastMove(Constraints constraints, MoveLimits limits) {
    this.limits = limits;
    moved = limits.value.clone();
    Buckets sets = constraints.independentSets(limits);
    int[] scratch = new int[moved.length];
    Arrays.fill(scratch, -1);
    for (int set = 0; set + 1 < sets.first.length; set++) {
      EqualTotals equations = new EqualTotals(constraints, sets.toArray(set), scratch);
      double[] own = Indices.select(limits.value, equations.numbers);
      if (!satisfy(equations, own) && !satisfy(equations, evenedOut(equations))) {
        Arrays.stream(equations.numbers).filter(limits::canMove).forEach(stuck::set);
      }
    }
  }

  /** Solves, pins the numbers that overshoot the most, and solves again. */
  private boolean satisfy(EqualTotals equations, double[] from) {
    int[] numbers = equations.numbers;
    double[] ease = ease(equations);
    double[] start = from.clone();
    for (int round = 0; round <= PINNINGS; round++) {
      double[] x = start.clone();
      if (!equations.solve(x, ease)) {
        return false;
      }
      double worst = 0;
      for (int n = 0; n < x.length; n++) {
        worst = Math.max(worst, ease[n] == 0 ? 0 : limits.strain(numbers[n], x[n]));
      }
      if (worst <= 1) {
        for (int n = 0; n < x.length; n++) {
          moved[numbers[n]] = limits.clamp(numbers[n], x[n]);
        }
        return true;
      }
      for (int n = 0; n < x.length; n++) {
        if (ease[n] > 0 && limits.strain(numbers[n], x[n]) >= worst * (1 - TIE)) {
          start[n] = limits.clamp(numbers[n], x[n]);
          ease[n] = 0;
        }
      }
    }
    return false;
  }

  /**
   * Gives their mean to numbers that are close and play the same part in the same groups. That
   * moves more than it must, but settles a ring or a lattice at once, where conjugate gradients
   * would have to carry each difference all the way round.
   */
  private double[] evenedOut(EqualTotals equations) {
    int[] numbers = equations.numbers;
    long[] part = new long[numbers.length];
    for (int g = 0; g + 1 < equations.firstRow.length; g++) {
      int end = equations.firstTerm[equations.firstRow[g + 1]];
      for (int t = equations.firstTerm[equations.firstRow[g]]; t < end; t++) {
        part[equations.number[t]] +=
            PairTable.scramble(
                Sorting.key(g, Float.floatToIntBits((float) equations.coefficient[t]) >>> 1));
      }
    }
    double[] x = Indices.select(limits.value, numbers);
    long[] size = Arrays.stream(x).mapToLong(value -> Sorting.key(Math.abs(value))).toArray();
    int[] order = IntStream.range(0, x.length).filter(n -> limits.canMove(numbers[n])).toArray();
    Sorting.byKey(order, 0, order.length, size);
    Sorting.byKey(order, 0, order.length, part);
    for (int from = 0, to = 1; from < order.length; to++) {
      if (to == order.length
          || part[order[to]] != part[order[from]]
          || !limits.canMeet(numbers[order[from]], numbers[order[to]])) {
        double mean = CompensatedSums.sum(x, order, from, to) / (to - from);
        for (; from < to; from++) {
          x[order[from]] = mean;
        }
      }
    }
    return x;
  }

  /**
   * How easily each number moves. It is scaled so that the rows of the first group that holds it
   * give way in inverse proportion to their weights, which makes them meet at their weighted mean.
   */
  private double[] ease(EqualTotals equations) {
    double[] own = Arrays.stream(equations.numbers).mapToDouble(limits::ease).toArray();
    double[] ease = new double[own.length];
    for (int g = 0; g + 1 < equations.firstRow.length; g++) {
      int from = equations.firstRow[g];
      int to = equations.firstRow[g + 1];
      double meanGive = 0;
      double meanWeight = 0;
      for (int row = from; row < to; row++) {
        meanGive += equations.give(row, own) / (to - from);
        meanWeight += weight(equations, row) / (to - from);
      }
      for (int row = from; row < to; row++) {
        double weight =
            meanWeight > 0 ? Math.max(LIGHTEST, weight(equations, row) / meanWeight) : 1;
        double factor = meanGive / equations.give(row, own) / weight;
        for (int t = equations.firstTerm[row]; t < equations.firstTerm[row + 1]; t++) {
          int n = equations.number[t];
          ease[n] = ease[n] == 0 && own[n] > 0 ? factor * own[n] : ease[n];
        }
      }
    }
    return ease;
  }

  private double weight(EqualTotals equations, int row) {
    int from = equations.firstTerm[row];
    int to = equations.firstTerm[row + 1];
    double mean = 0;
    for (int t = from; t < to; t++) {
      mean += limits.weight[equations.numbers[equations.number[t]]] / (to - from);
    }
    return mean;
  }
}
