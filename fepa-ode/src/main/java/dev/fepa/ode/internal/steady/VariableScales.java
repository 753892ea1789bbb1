package dev.fepa.ode.internal.steady;

import dev.fepa.ode.internal.equations.Dynamics;

/** What counts as a large value of each variable and what as a small one, whatever its units. */
final class VariableScales {
  private final double[] magnitude;
  private final double[] floor;
  private final double[] peak;

  VariableScales(Dynamics dynamics) {
    magnitude = dynamics.magnitudes();
    floor = dynamics.errorFloors(Double.POSITIVE_INFINITY);
    peak = new double[floor.length];
    note(dynamics.initial());
  }

  /** Takes in a state of the solution. */
  void note(double[] state) {
    for (int v = 0; v < peak.length; v++) {
      double size = Math.abs(state[v]);
      peak[v] = size > peak[v] ? size : peak[v];
    }
  }

  /** The largest absolute value so far. */
  double peak(int variable) {
    return peak[variable];
  }

  /** How many times the variable has outgrown what was expected of it. */
  double excess(int variable) {
    return magnitude[variable] == 0 ? 0 : peak[variable] / magnitude[variable];
  }

  /** An amount as a share of a large value. */
  double share(int variable, double amount) {
    double large = Math.max(magnitude[variable], peak[variable]);
    return large == 0 ? 0 : Math.abs(amount) / large;
  }

  /** What changes near that value are measured against. */
  double size(int variable, double value) {
    return Math.abs(value) + Math.max(floor[variable], 1e-280);
  }

  /** The largest relative difference of a state from a reference. */
  double distance(double[] state, double[] reference) {
    double distance = 0;
    for (int v = 0; v < state.length; v++) {
      distance = Math.max(distance, Math.abs(state[v] - reference[v]) / size(v, reference[v]));
    }
    return distance;
  }
}
