package dev.fepa.chain.internal.noise;

import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.MatrixSum;
import java.util.Arrays;

/** Evaluates C′ at a state that holds x and then the lower triangle of C. One thread may use it. */
final class CovarianceField {
  private final Fluctuations fluctuations;
  private final double[] x;
  private final double[][] covariance;
  private final MatrixSum half;

  CovarianceField(JumpProcess process) {
    int n = process.initial().length;
    fluctuations = process.fluctuations();
    x = new double[n];
    covariance = new double[n][n];
    half = new MatrixSum(n);
  }

  /** Copies C out of a state. */
  static void unpack(double[] state, double[][] matrix) {
    for (int i = 0, p = matrix.length; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++, p++) {
        matrix[i][j] = state[p];
        matrix[j][i] = state[p];
      }
    }
  }

  /** Writes C′ in the place of C, and leaves that of x alone. */
  void evaluate(double time, double[] state, double[] change) {
    start(state);
    unpack(state, covariance);
    fluctuations.addJacobianTimes(time, x, covariance, half);
    fluctuations.addHalfDiffusion(time, x, half);
    half.writeSymmetric(change);
  }

  /** A bound on the eigenvalues of J. */
  double jacobianNorm(double time, double[] state) {
    start(state);
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(covariance[i], 0);
      covariance[i][i] = 1;
    }
    fluctuations.addJacobianTimes(time, x, covariance, half);
    return half.norm();
  }

  private void start(double[] state) {
    // Noise below 0 would make variance run backwards.
    Arrays.setAll(x, v -> Math.max(0, state[v]));
    half.clear();
  }
}
