package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.stiff.Stepper;

/** Stops a solve that has broken a conservation law by rounding, or that would never end. */
final class Supervisor {
  private static final int CONSERVATION_INTERVAL = 256;
  private static final int PACE_INTERVAL = 1 << 20;

  private final double[] initial;
  private final Invariants laws;
  private final double tolerance;
  private final double end;

  private long steps;
  private double lastPaceCheck;

  Supervisor(Dynamics dynamics, double tolerance, double end) {
    initial = dynamics.initial();
    laws = dynamics.invariants();
    this.tolerance = tolerance;
    this.end = end;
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

  /** The formulas keep each law exactly, so a gap is rounding that the tolerance cannot see. */
  private void checkConservation(Stepper step) {
    for (int law = 0; law < laws.count(); law++) {
      double total = 0;
      double present = 0;
      double gain = 0;
      for (int p = laws.first[law]; p < laws.first[law + 1]; p++) {
        double before = initial[laws.variable[p]];
        double now = step.value(step.end(), laws.variable[p]);
        total += Math.abs(laws.weight[p] * before);
        present += Math.abs(laws.weight[p] * now);
        gain += laws.weight[p] * (now - before);
      }
      double size = Math.max(total, present);
      if (Math.abs(gain) > Math.max(100 * tolerance, 1e-9) * size && total > 1e-290) {
        throw new SolveException(
            step.end(),
            "rounding has changed a population of %s by %s. The rates are too fast for so long a time"
                .formatted(total, gain));
      }
    }
  }
}
