package dev.fepa.lump.internal.represent;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * Counts for a few candidates that give each feature nearly its total over all classes. Each
 * feature is divided by its total. There may be thousands, so they are added with random signs into
 * a few rows for each representative, which keeps the length of a residual (Clarkson and Woodruff,
 * 2013).
 */
final class Cubature {
  private static final int ROWS_EACH = 3;
  private static final int SPARE_ROWS = 32;

  /** A total counts as at least this share of the largest that it has in its drive. */
  private static final double FLOOR = 0.1;

  /** The weight of the initial populations, where a user would notice any error. */
  private static final double START = 100;

  /** A state's peak counts as at least this share of its agents. Less is the solver's noise. */
  static final double EMPTY = 1e-6;

  private Cubature() {}

  /** The count of each of these atoms. At most that many are above 0. */
  static double[] counts(Features features, double[] totals, int[] atoms, int most, Random random) {
    double[] weight = weights(features, totals);
    int size = Math.min(weight.length, ROWS_EACH * most + SPARE_ROWS);
    double[][] rows = new double[size][atoms.length + 1];
    int[] rowOf = new int[weight.length];
    for (int f = 0; f < weight.length; f++) {
      rowOf[f] = f < size ? f : random.nextInt(size);
      weight[f] *= random.nextBoolean() ? 1 : -1;
      rows[rowOf[f]][atoms.length] += weight[f] * totals[f];
    }
    features.visit(
        atoms,
        0,
        atoms.length,
        (f, first, a, b) -> {
          double[] row = rows[rowOf[f]];
          for (int i = 0, end = Math.min(a.length, atoms.length - first); i < end; i++) {
            row[first + i] += weight[f] * a[i] * b[i];
          }
        });
    return NonNegativeFit.solve(rows, most);
  }

  /**
   * How far these counts leave a state's population from its total in the first drive, as a share
   * of its peak. It notices classes that no candidate resembles, as a second choice would not.
   */
  static double misfit(Features features, double[] totals, Map<Integer, Double> counts) {
    double[] sums = new double[totals.length];
    double[] count = Doubles.toArray(counts.values());
    features.visit(
        Ints.toArray(counts.keySet()),
        0,
        count.length,
        (f, first, a, b) -> {
          for (int i = 0, end = Math.min(a.length, count.length - first); i < end; i++) {
            sums[f] += count[first + i] * a[i] * b[i];
          }
        });
    int states = features.shape.states();
    double least = EMPTY * Arrays.stream(totals, 0, states).sum();
    double misfit = 0;
    for (int state = 0; state < states; state++) {
      double peak = least;
      double error = 0;
      for (int f = state;
          f < totals.length / features.drives.size();
          f += features.shape.numbers()) {
        peak = Math.max(peak, totals[f]);
        error = Math.max(error, Math.abs(sums[f] - totals[f]));
      }
      misfit = Math.max(misfit, error / peak);
    }
    return misfit;
  }

  private static double[] weights(Features features, double[] totals) {
    int width = features.shape.numbers();
    int length = totals.length / features.drives.size();
    double[] weight = new double[totals.length];
    for (int d = 0; d < features.drives.size(); d++) {
      for (int first = d * length; first < d * length + width; first++) {
        double peak = 0;
        for (int f = first; f < (d + 1) * length; f += width) {
          peak = Math.max(peak, totals[f]);
        }
        if (!Double.isFinite(peak)) {
          throw new ArithmeticException(
              "The flows of the classes overflow. Scale the model's units");
        }
        for (int f = first;
            peak > Double.MIN_NORMAL * START / FLOOR && f < (d + 1) * length;
            f += width) {
          double importance = f < features.shape.states() ? START : features.drives.get(d).weight();
          weight[f] = importance / (totals[f] + FLOOR * peak);
        }
      }
    }
    return weight;
  }
}
