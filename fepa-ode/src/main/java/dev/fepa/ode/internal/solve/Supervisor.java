package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Optional;

/** Stops a solve that has broken a conservation law by rounding, or that would never end. */
final class Supervisor {
  private static final int CONSERVATION_INTERVAL = 256;
  private static final int PACE_INTERVAL = 1 << 20;

  private final Invariants laws;

  private final Legs legs;

  private long steps;
  private double lastPaceCheck;

  Supervisor(Legs legs) {
    this.legs = legs;

    laws = legs.phases.first().invariants();
  }

  void check(Stepper step) {
    if (++steps > legs.mostSteps) {
      throw new SolveException(
          step.end(), "it has taken its limit of " + legs.mostSteps + " steps");
    }
    // A change may switch on a flow that breaks a law, or add to a population.
    if ((steps % CONSERVATION_INTERVAL == 0 || step.isDone()) && legs.isUntouched()) {
      checkConservation(step);
    }
    if (steps % PACE_INTERVAL == 0) {
      if (step.end() - lastPaceCheck < 1e-6 * (legs.end - step.end())) {
        throw new SolveException(
            step.end(),
            "at its present pace it needs over 10^12 more steps. Solve until an earlier time");
      }
      lastPaceCheck = step.end();
    }
  }

  /** The formulas keep each law exactly, so a gap is rounding that the tolerance cannot see. */
  private void checkConservation(Stepper step) {
    double[] initial = legs.phases.first().initial();
    double share = Math.max(100 * legs.tolerance, 1e-9);
    Optional<String> breach = laws.breach(initial, v -> step.value(step.end(), v), share);
    if (breach.isPresent()) {
      throw new SolveException(
          step.end(), breach.get() + ". The rates are too fast for so long a time");
    }
  }
}
