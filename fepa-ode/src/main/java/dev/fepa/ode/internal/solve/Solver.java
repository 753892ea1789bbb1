package dev.fepa.ode.internal.solve;

import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.function.Predicate;

/** The driver: solves any {@link Dynamics} from time 0. */
public final class Solver {
  private Solver() {}

  /** Gives the listener the chosen variables at each of the options' times. */
  public static void sample(
      Dynamics dynamics, SolveOptions options, int[] variables, RowListener listener) {
    Rows rows = new Rows(dynamics, options, variables, listener);
    rows.send(dynamics.initial());
    rows.reached(0);
    if (options.end() == 0) {
      return;
    }
    if (options.integrator().isPresent()) {
      ForeignSolver.sample(dynamics, options.integrator().get().get(), options.end(), rows);
      return;
    }
    boolean few = variables.length < dynamics.dimension() / 8;
    double[] state = new double[few ? 0 : dynamics.dimension()];
    Supervisor supervisor = new Supervisor(dynamics, options.tolerance(), options.end());
    steps(
        dynamics,
        options.end(),
        options.tolerance(),
        step -> {
          supervisor.check(step);
          while (rows.due() <= step.end()) {
            if (few) {
              for (int i = 0; i < variables.length; i++) {
                rows.set(i, step.value(rows.due(), variables[i]));
              }
              rows.send();
            } else {
              step.values(rows.due(), state);
              rows.send(state);
            }
          }
          rows.reached(step.end());
          return true;
        });
  }

  /**
   * Shows the listener each step of the default solver, until the end or until it returns false.
   * The listener only reads the stepper, whose values may lie a little below 0.
   */
  public static void steps(
      Dynamics dynamics, double end, double tolerance, Predicate<Stepper> listener) {
    Stepper stepper;
    try {
      Tolerance allowed = tolerance(dynamics, tolerance);

      stepper =
          new Stepper(dynamics.newtonSystem(tolerance, end), allowed, 0, dynamics.initial(), end);
    } catch (ArithmeticException e) {
      throw failure(0, e);
    }
    while (!stepper.isDone()) {
      try {
        stepper.step();
      } catch (ArithmeticException e) {
        throw failure(stepper.end(), e);
      }
      if (!listener.test(stepper)) {
        return;
      }
    }
  }

  /** Relative for each value, down to its floor. */
  public static Tolerance tolerance(Dynamics dynamics, double tolerance) {
    double[] absolute = dynamics.errorFloors();
    for (int i = 0; i < absolute.length; i++) {
      absolute[i] = Math.max(tolerance * absolute[i], 1e-305);
    }
    return new Tolerance(tolerance, absolute);
  }

  static SolveException failure(double time, RuntimeException cause) {
    SolveException failure = new SolveException(time, String.valueOf(cause.getMessage()));
    failure.initCause(cause);
    return failure;
  }
}
