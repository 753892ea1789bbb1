package dev.fepa.lump.internal.bounds.sets;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.Collections;

/** Gaussian elimination with row exchanges, for many right-hand sides at once. */
public final class RowLu {
  /** Row i of L and U together, in the order of the pivots. */
  private final double[][] rows;

  private final int[] origin;

  /** Takes over a square matrix. If it is singular, solutions are not finite. */
  public RowLu(double[][] matrix) {
    rows = matrix;
    origin = Indices.range(rows.length);
    for (int k = 0; k < rows.length; k++) {
      int pivot = k;
      for (int i = k + 1; i < rows.length; i++) {
        pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
      }
      Collections.swap(Arrays.asList(rows), k, pivot);
      Collections.swap(Ints.asList(origin), k, pivot);
      for (int i = k + 1; i < rows.length; i++) {
        if (rows[i][k] != 0) {
          eliminate(rows[i], rows[k], k);
        }
      }
    }
  }

  private static void eliminate(double[] row, double[] pivot, int k) {
    double multiple = row[k] / pivot[k];
    row[k] = multiple;
    for (int j = k + 1; j < row.length; j++) {
      row[j] -= multiple * pivot[j];
    }
  }

  /** The x for which the matrix times x is b. It takes over the rows of b. */
  public double[][] solve(double[][] b) {
    double[][] x = new double[rows.length][];
    for (int i = 0; i < x.length; i++) {
      x[i] = b[origin[i]];
      subtract(x, i, 0, i);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      subtract(x, i, i + 1, x.length);
      x[i] = Matrices.scaled(1 / rows[i][i], x[i]);
    }
    return x;
  }

  private void subtract(double[][] x, int i, int from, int to) {
    for (int j = from; j < to; j++) {
      if (rows[i][j] != 0) {
        Matrices.add(x[i], -rows[i][j], x[j]);
      }
    }
  }
}
