package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.parallel.BlockRunner;

/** An ODE x′ = f(t, x) with the linear algebra of an implicit step. One thread may use it. */
public interface ImplicitSystem {
  /**
   * Rounding moves about rate · 2^−52 of a variable in unit time. Above the rate that this gives,
   * that is too much for a solve over the span, and the field must be summed more precisely.
   */
  static double harmlessRate(double tolerance, double span) {
    return 0.1 * tolerance / (0x1p-52 * Math.abs(span));
  }

  /** The length of the vectors that {@link #solve} takes: the dimension, plus room for its work. */
  int workLength();

  /** Writes f(t, x) into the first entries of dx. */
  void evaluate(double t, double[] x, double[] dx);

  /**
   * Roughly how far the Jacobian J at the point last evaluated is from the one last factorised: the
   * share of its error that one Newton iteration would leave. It is 0 if nothing is known.
   */
  double drift(double gamma);

  /** Whether J changes only gradually from step to step, or else {@link #drift} tells at once. */
  default boolean agesGradually() {
    return false;
  }

  /** Factorises I − γJ at the point last evaluated, which is given again. Says if it could. */
  boolean factorise(double t, double[] x, double gamma);

  /** Multiplies the first entries of b by the inverse of the matrix last factorised. */
  void solve(double[] b);

  /**
   * The same where an error of 1 / weight[i] in entry i is just tolerable, so that a system that
   * iterates can stop well within that. If it fails it fills b with NaN.
   */
  default void solve(double[] b, double[] weight) {
    solve(b);
  }

  /** The same at low cost, perhaps by incomplete factors. */
  default void solveRoughly(double[] b) {
    solve(b);
  }

  /** Lets the system share its passes with the runner of the thread that uses it. */
  default void employ(BlockRunner runner) {}

  /** The cause, for a message, when f has not been finite. */
  default String whyNotFinite() {
    return "a rate of change overflows. Scale the rates or the populations down";
  }
}
