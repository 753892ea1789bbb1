package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Optional;

/** Stops a solve that has broken a conservation law by rounding, or that would never end. */
final class Supervisor {
  private static final int CONSERVATION_INTERVAL = 256;
  private static final int PACE_INTERVAL = 1 << 20;

  private final double[] initial;
  private final Invariants laws;

  /** The end of the first phase. A later one may switch on a flow that breaks its laws. */
  private final double lawsEnd;

  private final double tolerance;
  private final double end;

  private long steps;
  private double lastPaceCheck;

  Supervisor(Timeline<Dynamics> phases, double tolerance, double end) {
    initial = phases.first().initial();
    laws = phases.first().invariants();
    lawsEnd = phases.end(0, end);
    this.tolerance = tolerance;
    this.end = end;
  }

  void check(Stepper step) {
    steps++;
    if ((steps % CONSERVATION_INTERVAL == 0 || step.isDone()) && step.end() <= lawsEnd) {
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
    Optional<String> breach =
        laws.breach(initial, v -> step.value(step.end(), v), Math.max(100 * tolerance, 1e-9));
    if (breach.isPresent()) {
      throw new SolveException(
          step.end(), breach.get() + ". The rates are too fast for so long a time");
    }
  }
}
