package dev.fepa.ode.internal.equations;

/**
 * The fluxes v of x′ = S·v(t, x), and their exact derivatives in any one direction. A flux is a
 * flow of a process model, or a reaction. One thread may use it.
 */
public interface Kinetics {
  /** The number of fluxes. */
  int size();

  /** Goes to a state, which must stay as it is until the next call. */
  void moveTo(double time, double[] state);

  /** Holds the switches of the dynamics' laws in these modes, from the next move on. */
  default void hold(double[] modes) {}

  double flux(int k);

  /** What the flux would be if no partner held it back. */
  default double offer(int k) {
    return flux(k);
  }

  /**
   * Lets the state move by {@code motion} and the numbers in that direction. The slopes below are
   * then for that, and at a kink they are those to the right.
   */
  void vary(double[] motion, Direction direction);

  double fluxSlope(int k);

  default double offerSlope(int k) {
    return fluxSlope(k);
  }

  /** Writes the slope of S·v. */
  void fieldSlope(double[] slope);
}
