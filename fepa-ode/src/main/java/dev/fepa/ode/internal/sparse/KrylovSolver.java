package dev.fepa.ode.internal.sparse;

import java.util.Arrays;

/**
 * Solves (I + A) x = b by the generalised conjugate residuals of Eisenstat, Elman and Schultz
 * (1983), with an {@link IncompleteLu} as the preconditioner.
 *
 * <p>It stops on the residual r = b − (I + A) x itself, which a poor preconditioner cannot make
 * look small. The result is then x + r. For a conservation law c, which has cᵀA = 0, that gives
 * cᵀ(x + r) = cᵀb just as an exact solve does, and no law needs to be known.
 */
final class KrylovSolver {
  static final int MAX_ITERATIONS = 30;

  /** The weighted residual that may remain. */
  private static final double ACCURACY = 0.02;

  /** It holds A, so it must be factorised before a solve. */
  final IncompleteLu preconditioner;

  private final double[] residual;
  private final double[] weighted;

  /** The directions so far, and their weighted images, which are orthogonal. */
  private final double[][] direction = new double[MAX_ITERATIONS][0];

  private final double[][] image = new double[MAX_ITERATIONS][0];
  private final double[] squaredLength = new double[MAX_ITERATIONS];

  /** How many the last solve took. */
  int iterations;

  KrylovSolver(MatrixPattern pattern) {
    preconditioner = new IncompleteLu(pattern);
    residual = new double[pattern.size];
    weighted = new double[pattern.size];
  }

  /**
   * Writes the solution, and says whether it met the accuracy.
   *
   * @param weight the inverse of the error that matters in each entry
   */
  boolean solve(double[] b, double[] weight, double[] x) {
    System.arraycopy(b, 0, residual, 0, residual.length);
    System.arraycopy(b, 0, weighted, 0, weighted.length);
    Vectors.multiply(weighted, weight);
    Arrays.fill(x, 0);
    iterations = 0;
    // One iteration at least: a small b that is returned as it came would excite the fast modes.
    while (iterations < MAX_ITERATIONS && iterate(iterations++, weight, x)) {
      if (isAccurate()) {
        break;
      }
    }
    Vectors.add(x, residual);
    return isAccurate();
  }

  /** Takes the best step in one more direction, unless there is none. */
  private boolean iterate(int j, double[] weight, double[] x) {
    if (direction[j].length == 0) {
      direction[j] = new double[x.length];
      image[j] = new double[x.length];
    }
    double[] z = direction[j];
    double[] v = image[j];
    preconditioner.solve(residual, z, v);
    preconditioner.finishProduct(z, v);
    Vectors.multiply(v, weight);
    for (int i = 0; i < j; i++) {
      double overlap = dot(v, image[i]) / squaredLength[i];
      Vectors.add(v, -overlap, image[i]);
      Vectors.add(z, -overlap, direction[i]);
    }
    squaredLength[j] = dot(v, v);
    double step = dot(weighted, v) / squaredLength[j];
    if (!Double.isFinite(step)) {
      return false;
    }
    Vectors.add(x, step, z);
    Vectors.add(weighted, -step, v);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = weighted[i] / weight[i];
    }
    return true;
  }

  private boolean isAccurate() {
    for (double value : weighted) {
      if (!(Math.abs(value) <= ACCURACY)) {
        return false;
      }
    }
    return true;
  }

  /** Two sums run side by side, to hide their latency. */
  private static double dot(double[] x, double[] y) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < x.length - 1; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return i < x.length ? even + odd + x[i] * y[i] : even + odd;
  }
}
