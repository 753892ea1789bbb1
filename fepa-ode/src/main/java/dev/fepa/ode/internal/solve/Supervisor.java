package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.stiff.Stepper;

/** Stops a solve that has lost agents to rounding, or that would never end. */
final class Supervisor {
  private static final int CONSERVATION_INTERVAL = 256;
  private static final int PACE_INTERVAL = 1 << 20;

  private final Network network;
  private final double tolerance;
  private final double end;

  /** By component: its agents at the start, and how many more there are now. */
  private final double[] total;

  private final double[] gain;
  private long steps;
  private double lastPaceCheck;

  Supervisor(Network network, double tolerance, double end) {
    this.network = network;
    this.tolerance = tolerance;
    this.end = end;
    total = new double[network.dimension()];
    gain = new double[total.length];
    int[] component = network.components();
    for (int i = 0; i < total.length; i++) {
      total[component[i]] += network.size[i] * network.initial[i];
    }
  }

  void check(Stepper step) {
    steps++;
    if (steps % CONSERVATION_INTERVAL == 0 || step.isDone()) {
      checkConservation(step);
    }
    if (steps % PACE_INTERVAL == 0) {
      if (step.end() - lastPaceCheck < 1e-6 * (end - step.end())) {
        throw new SolveException(
            step.end(),
            "at its present pace it needs over 10^12 more steps. Solve until an earlier time");
      }
      lastPaceCheck = step.end();
    }
  }

  /**
   * The formulas conserve each atom exactly, so a gap is rounding that the tolerance cannot see.
   */
  private void checkConservation(Stepper step) {
    int[] component = network.components();
    for (int i = 0; i < gain.length; i++) {
      // A component is named after its first variable.
      gain[i] = 0;
      gain[component[i]] += network.size[i] * (step.value(step.end(), i) - network.initial[i]);
    }
    for (int i = 0; i < gain.length; i++) {
      if (Math.abs(gain[i]) > Math.max(100 * tolerance, 1e-9) * total[i] && total[i] > 1e-290) {
        throw new SolveException(
            step.end(),
            "rounding has changed a population of %s by %s. The rates are too fast for so long a time"
                .formatted(total[i], gain[i]));
      }
    }
  }
}
