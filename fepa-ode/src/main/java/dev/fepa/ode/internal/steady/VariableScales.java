package dev.fepa.ode.internal.steady;

import dev.fepa.ode.internal.solve.Dynamics;

/** What counts as a large value of each variable and what as noise, whatever its units. */
final class VariableScales {
  private final double[] magnitude;
  private final double[] floor;

  /** Some way above the error that the solver allows a value near 0, as a share of its floor. */
  private final double noise;

  VariableScales(Dynamics dynamics) {
    magnitude = dynamics.magnitudes();
    floor = dynamics.errorFloors();
    noise = dynamics.isLinear() ? 1e-9 : 1e-8;
  }

  /** The least value of a variable that stands clear of the solver's noise. */
  double resolution(int variable) {
    return magnitude[variable] == 0 ? 0 : noise * floor[variable];
  }

  double share(int variable, double amount) {
    return magnitude[variable] == 0 ? 0 : amount / magnitude[variable];
  }
}
