package dev.fepa.lump.internal.near;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Moves numbers within their {@link Leeway} until some {@link Constraints} hold. Totals go to their
 * weighted mean if that is within reach, and otherwise as near to it as they can.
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

  private final Leeway leeway;

  LeastMove(Constraints constraints, Leeway leeway) {
    this.leeway = leeway;
    moved = leeway.value.clone();
    Buckets sets = constraints.independentSets(leeway);
    int[] scratch = new int[moved.length];
    Arrays.fill(scratch, -1);
    for (int set = 0; set + 1 < sets.first.length; set++) {
      EqualTotals equations = new EqualTotals(constraints, sets.toArray(set), scratch);
      if (!satisfy(equations)) {
        Arrays.stream(equations.numbers).filter(leeway::canMove).forEach(stuck::set);
      }
    }
  }

  /** Solves, pins the numbers that overshoot the most, and solves again. */
  private boolean satisfy(EqualTotals equations) {
    int[] numbers = equations.numbers;
    double[] ease = ease(equations);
    double[] start = Indices.select(leeway.value, numbers);
    for (int round = 0; round <= PINNINGS; round++) {
      double[] x = start.clone();
      if (!equations.solve(x, ease)) {
        return false;
      }
      double worst = 0;
      for (int n = 0; n < x.length; n++) {
        worst = Math.max(worst, ease[n] == 0 ? 0 : leeway.strain(numbers[n], x[n]));
      }
      if (worst <= 1) {
        for (int n = 0; n < x.length; n++) {
          moved[numbers[n]] = leeway.clamp(numbers[n], x[n]);
        }
        return true;
      }
      for (int n = 0; n < x.length; n++) {
        if (ease[n] > 0 && leeway.strain(numbers[n], x[n]) >= worst * (1 - TIE)) {
          start[n] = leeway.clamp(numbers[n], x[n]);
          ease[n] = 0;
        }
      }
    }
    return false;
  }

  /**
   * How easily each number moves. It is scaled so that the rows of the first group that holds it
   * give way in inverse proportion to their weights, which makes them meet at their weighted mean.
   */
  private double[] ease(EqualTotals equations) {
    double[] own = Arrays.stream(equations.numbers).mapToDouble(leeway::ease).toArray();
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
      mean += leeway.weight[equations.numbers[equations.number[t]]] / (to - from);
    }
    return mean;
  }
}
