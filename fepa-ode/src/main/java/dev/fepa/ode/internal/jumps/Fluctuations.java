package dev.fepa.ode.internal.jumps;

import dev.fepa.ode.internal.sparse.Vectors;

/**
 * What the covariance needs of a chain at a point of the fluid solution. It serves one thread.
 *
 * <p>Each flow or reaction adds its change times one row. However that row is rounded, the error
 * then lies where the flow itself will damp it, and never in a slow or conserved direction.
 */
public interface Fluctuations {

  /** Adds J·M, where J is the field's Jacobian at x and M is symmetric. */
  void addJacobianTimes(double time, double[] x, double[][] m, MatrixSum sum);

  /** Adds half of Σ rate · ΔΔᵀ over the jumps Δ at x. */
  void addHalfDiffusion(double time, double[] x, MatrixSum sum);

  /** y += a·x. */
  static void addScaled(double[] y, double a, double[] x) {
    if (a != 0) {
      Vectors.add(y, a, x);
    }
  }
}
