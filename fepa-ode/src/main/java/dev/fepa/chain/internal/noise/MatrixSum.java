package dev.fepa.chain.internal.noise;

import dev.fepa.internal.collect.CompensatedSums;
import java.util.Arrays;

/** A square matrix H that rows are added to without rounding, so that fast flows cancel exactly. */
final class MatrixSum {
  private final double[][] sum;
  private final double[][] lost;

  MatrixSum(int size) {
    sum = new double[size][size];
    lost = new double[size][size];
  }

  void clear() {
    for (int i = 0; i < sum.length; i++) {
      Arrays.fill(sum[i], 0);
      Arrays.fill(lost[i], 0);
    }
  }

  /** Adds a multiple of the values to a row. */
  void add(int row, double times, double[] values) {
    double[] sums = sum[row];
    double[] rest = lost[row];
    for (int j = 0; j < sums.length; j++) {
      CompensatedSums.add(sums, rest, j, times * values[j]);
    }
  }

  /** The largest sum of magnitudes in a row. */
  double norm() {
    return Arrays.stream(sum)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElse(0);
  }

  /** Writes H + Hᵀ in the place that C has in a state of {@link CovarianceDynamics}. */
  void writeSymmetric(double[] state) {
    for (int i = 0, p = sum.length; i < sum.length; i++) {
      for (int j = 0; j <= i; j++, p++) {
        state[p] = (sum[i][j] + sum[j][i]) + (lost[i][j] + lost[j][i]);
      }
    }
  }
}
