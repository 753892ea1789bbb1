package dev.fepa.lump.internal.represent;

import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;

/**
 * Finds x ≥ 0 with few entries above 0 that makes ‖Ax − b‖ small. It is the non-negative least
 * squares of Lawson and Hanson (1974), stopped at a given number of columns. The column that enters
 * is the one that lowers the residual most, as in orthogonal least squares.
 *
 * <p>The matrix is turned in place into Qᵀ[A b], in which the chosen columns are triangular. Each
 * column that enters costs three passes over it, all along rows, which the JIT vectorises.
 */
final class NonNegativeFit {
  /** A column or a residual that has shrunk by this factor is rounding. */
  private static final double NEGLIGIBLE = 1e-11;

  /** Columns leave as well as enter. This many may enter for each that is wanted. */
  private static final int PATIENCE = 6;

  private final double[][] rows;

  /** The number of columns of A, and so the index of b. */
  private final int b;

  private final double[] x;
  private final int[] chosen;
  private int size;

  /** By column: its squared length, and its product with b, in the rows from {@link #size} on. */
  private final double[] square;

  private final double[] product;
  private final double[] floor;

  private NonNegativeFit(double[][] rows, int most) {
    this.rows = rows;
    b = rows[0].length - 1;
    x = new double[b];
    chosen = new int[Math.min(most, rows.length)];
    square = new double[b + 1];
    product = new double[b + 1];
    measure();
    floor = Arrays.stream(square).map(s -> NEGLIGIBLE * NEGLIGIBLE * s).toArray();
  }

  /** The x with at most that many entries above 0. Each row ends with its b, and is overwritten. */
  static double[] solve(double[][] rows, int most) {
    NonNegativeFit fit = new NonNegativeFit(rows, most);
    for (int round = 0; round < PATIENCE * most && fit.size < fit.chosen.length; round++) {
      Checks.notInterrupted();
      int column = fit.best();
      if (column < 0) {
        break;
      }
      fit.enter(column);
      fit.settle();
      fit.measure();
    }
    return fit.x;
  }

  private void measure() {
    Arrays.fill(square, 0);
    Arrays.fill(product, 0);
    for (int r = size; r < rows.length; r++) {
      accumulate(rows[r], rows[r][b], square, product);
    }
  }

  private static void accumulate(double[] row, double rest, double[] square, double[] product) {
    for (int j = 0; j < row.length; j++) {
      square[j] += row[j] * row[j];
      product[j] += row[j] * rest;
    }
  }

  /** The column with which the residual falls most, or −1 if it cannot fall. */
  private int best() {
    int best = -1;
    double most = floor[b];
    for (int j = 0; j < b; j++) {
      if (product[j] > 0 && square[j] > floor[j] && product[j] * product[j] > most * square[j]) {
        most = product[j] * product[j] / square[j];
        best = j;
      }
    }
    return best;
  }

  /** Clears the column below the triangle by a Householder reflection. */
  private void enter(int column) {
    double head = -Math.copySign(Math.sqrt(square[column]), rows[size][column]);
    double[] v = new double[rows.length];
    double[] along = new double[b + 1];
    for (int r = size; r < rows.length; r++) {
      v[r] = rows[r][column] - (r == size ? head : 0);
      Vectors.add(along, v[r], rows[r]);
    }
    for (int r = size; r < rows.length; r++) {
      Vectors.add(rows[r], v[r] / (head * v[size]), along);
      rows[r][column] = r == size ? head : 0;
    }
    chosen[size++] = column;
  }

  /** Moves x towards the least-squares solution, dropping each column that reaches 0 on the way. */
  private void settle() {
    double[] free = new double[size];
    while (true) {
      double step = 1;
      int blocking = -1;
      for (int i = size - 1; i >= 0; i--) {
        double rest = rows[i][b];
        for (int k = i + 1; k < size; k++) {
          rest -= rows[i][chosen[k]] * free[k];
        }
        free[i] = rest / rows[i][chosen[i]];
        double now = x[chosen[i]];
        double reach = now == 0 ? 0 : now / (now - free[i]);
        if (free[i] <= 0 && reach <= step) {
          step = reach;
          blocking = i;
        }
      }
      for (int i = 0; i < size; i++) {
        x[chosen[i]] = Math.max(0, (1 - step) * x[chosen[i]] + step * free[i]);
      }
      if (blocking < 0) {
        return;
      }
      leave(blocking);
    }
  }

  /** Drops a chosen column, and restores the triangle by Givens rotations. */
  private void leave(int position) {
    x[chosen[position]] = 0;
    size--;
    for (int i = position; i < size; i++) {
      int column = chosen[i + 1];
      chosen[i] = column;
      double[] upper = rows[i];
      double[] lower = rows[i + 1];
      double length = Math.hypot(upper[column], lower[column]);
      rotate(upper[column] / length, lower[column] / length, upper, lower);
      lower[column] = 0;
    }
  }

  private static void rotate(double cos, double sin, double[] upper, double[] lower) {
    for (int j = 0; j < upper.length; j++) {
      double above = upper[j];
      upper[j] = cos * above + sin * lower[j];
      lower[j] = cos * lower[j] - sin * above;
    }
  }
}
