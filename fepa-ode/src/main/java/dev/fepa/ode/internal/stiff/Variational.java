package dev.fepa.ode.internal.stiff;

/**
 * The equations s′ = J·s + b of some derivatives s of a solution, each in its own <i>direction</i>.
 * One thread may use it.
 */
public interface Variational {
  /** Goes to a point of the solution, which must stay as it is until the next call. */
  void moveTo(double t, double[] x);

  /** Writes s′ into the first entries of the slope. */
  void evaluate(int direction, double[] s, double[] slope);

  /**
   * A large move h in a direction. The error of s is judged against x/h, since s passes through 0.
   */
  double reach(int direction);

  /** The cause, for a message, when s′ is not finite. */
  String whyNotFinite(int direction);
}
