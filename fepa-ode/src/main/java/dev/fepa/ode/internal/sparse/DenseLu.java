package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.Checks;
import java.util.Arrays;

/**
 * Factorises a dense matrix in place, with diagonal pivots. Each column is an array of its own, so
 * that the inner loops use one index and the JIT vectorises them.
 */
final class DenseLu {
  /** The columns that stay in cache while all later ones are updated by them. */
  private static final int PANEL = 32;

  /** The matrix, and then its factors. L has a unit diagonal. */
  final double[][] columns;

  DenseLu(int size) {
    columns = new double[size][size];
  }

  void clear() {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
  }

  /** Returns false if a pivot is 0 or not finite. */
  boolean factorise() {
    for (int from = 0; from < columns.length; from += PANEL) {
      int to = Math.min(from + PANEL, columns.length);
      for (int j = from; j < columns.length; j++) {
        eliminate(columns[j], from, Math.min(j, to));
        if (j < to && !divideByPivot(j)) {
          return false;
        }
      }
      Checks.notInterrupted();
    }
    return true;
  }

  private boolean divideByPivot(int k) {
    double[] column = columns[k];
    double inverse = 1 / column[k];
    for (int i = k + 1; i < column.length; i++) {
      column[i] *= inverse;
    }
    return Double.isFinite(inverse) && inverse != 0;
  }

  /** Replaces the right-hand side by the solution. */
  void solve(double[] b) {
    eliminate(b, 0, b.length);
    for (int k = b.length - 1; k >= 0; k--) {
      b[k] /= columns[k][k];
      subtract(b, b[k], columns[k], 0, k);
    }
  }

  /** Forward substitution with a range of the columns of L, four to a pass. */
  private void eliminate(double[] y, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double[] c = columns[k + 2];
      y[k + 1] -= y[k] * a[k + 1];
      y[k + 2] -= y[k] * a[k + 2] + y[k + 1] * b[k + 2];
      y[k + 3] -= y[k] * a[k + 3] + y[k + 1] * b[k + 3] + y[k + 2] * c[k + 3];
      subtractFour(y, k, a, b, c, columns[k + 3]);
    }
    for (; k < to; k++) {
      subtract(y, y[k], columns[k], k + 1, y.length);
    }
  }

  private static void subtractFour(
      double[] y, int k, double[] a, double[] b, double[] c, double[] d) {
    double ya = y[k];
    double yb = y[k + 1];
    double yc = y[k + 2];
    double yd = y[k + 3];
    for (int i = k + 4; i < y.length; i++) {
      y[i] -= (ya * a[i] + yb * b[i]) + (yc * c[i] + yd * d[i]);
    }
  }

  private static void subtract(double[] y, double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= factor * x[i];
    }
  }
}
