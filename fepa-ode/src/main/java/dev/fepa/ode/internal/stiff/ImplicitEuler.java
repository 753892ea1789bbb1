package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.parallel.BlockRunner;

/** Single steps of any length by the implicit Euler formula, with no estimate of their error. */
public final class ImplicitEuler {
  private final Corrector corrector;
  private final Tolerance tolerance;
  private final double[] weight;

  /** Newton's method is iterated to the tolerance. */
  public ImplicitEuler(ImplicitSystem system, Tolerance tolerance) {
    this.tolerance = tolerance;
    weight = new double[tolerance.absolute().length];
    corrector = new Corrector(system, weight, BlockRunner.alone());
  }

  /** Solves y = x + γ f(y), and writes y − x before it is rounded into y. Says if it could. */
  public boolean step(double[] x, double gamma, double[] change) {
    System.arraycopy(x, 0, corrector.x, 0, x.length);
    tolerance.weights(x, weight, 0, weight.length);
    corrector.forgetFactors();
    boolean solved = corrector.solve(0, gamma);
    if (solved) {
      System.arraycopy(corrector.correction, 0, change, 0, x.length);
    }
    return solved;
  }
}
