package dev.fepa.ode.internal.equations;

/** What counts as a long time at a state, whatever the units. One thread may use it. */
public interface Pace {
  /** A flow has had its effect when it has moved this share of a magnitude. */
  double NOTICEABLE = 1e-6;

  /** How far, in relative terms, two flows may differ and still balance. */
  double IMBALANCE = 1e-8;

  /** Flows that lie within this ratio are weighed against each other. */
  double LEVEL = 1e-3;

  /** Flows below this share of a magnitude are near underflow, and cannot be weighed. */
  double NEGLIGIBLE = 1e-250;

  /**
   * How fast things happen at one state.
   *
   * @param longestWait the time scale of the slowest process that is under way, and no less than
   *     the time in which the smallest flow moves a millionth of a magnitude
   * @param largestFlow as a share of the magnitude of the variable that it leaves
   */
  record Tempo(double longestWait, double largestFlow) {}

  Tempo at(double[] state);

  /**
   * Whether the flows below the limit, a share of their source's magnitude, are known to balance.
   *
   * @param state with 0 for each value that has drained
   */
  boolean smallFlowsBalance(double[] state, double limit);
}
