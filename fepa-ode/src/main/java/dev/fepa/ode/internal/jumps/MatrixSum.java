package dev.fepa.ode.internal.jumps;

import dev.fepa.internal.collect.CompensatedSums;
import java.util.Arrays;

/** A square matrix H that rows are added to without rounding, so that fast flows cancel exactly. */
public final class MatrixSum {
  private final double[][] sum;
  private final double[][] lost;

  public MatrixSum(int size) {
    sum = new double[size][size];
    lost = new double[size][size];
  }

  public void clear() {
    for (int i = 0; i < sum.length; i++) {
      Arrays.fill(sum[i], 0);
      Arrays.fill(lost[i], 0);
    }
  }

  public void add(int row, int column, double value) {
    CompensatedSums.add(sum[row], lost[row], column, value);
  }

  /** Adds a multiple of the values to a row. */
  public void add(int row, double times, double[] values) {
    double[] sums = sum[row];
    double[] rest = lost[row];
    for (int j = 0; j < sums.length; j++) {
      CompensatedSums.add(sums, rest, j, times * values[j]);
    }
  }

  /** A copy of H. */
  public double[][] toArray() {
    double[][] copy = new double[sum.length][sum.length];
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        copy[i][j] = sum[i][j] + lost[i][j];
      }
    }
    return copy;
  }

  /** The largest sum of magnitudes in a row. */
  public double norm() {
    return Arrays.stream(sum)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElse(0);
  }

  /** Writes H + Hᵀ as a lower triangle, row by row, after as many entries as H has rows. */
  public void writeSymmetric(double[] state) {
    for (int i = 0, p = sum.length; i < sum.length; i++) {
      for (int j = 0; j <= i; j++, p++) {
        state[p] = (sum[i][j] + sum[j][i]) + (lost[i][j] + lost[j][i]);
      }
    }
  }
}
