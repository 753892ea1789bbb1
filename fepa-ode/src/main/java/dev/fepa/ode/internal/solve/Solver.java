package dev.fepa.ode.internal.solve;

import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.NetworkSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.function.Predicate;

/** Solves a network from time 0. */
public final class Solver {
  /**
   * Synchronisation can make a tiny value grow, as a few infected agents do, and its error with it.
   * So there the error is held relative down to this share of one agent.
   */
  private static final double SMALLEST_SEED = 1e-6;

  private Solver() {}

  /** Gives the listener the chosen variables at each of the options' times, never below 0. */
  public static void sample(
      Network network, SolveOptions options, int[] variables, RowListener listener) {
    Rows rows = new Rows(options, variables, listener);
    rows.send(network.initial);
    rows.reached(0);
    if (options.end() == 0) {
      return;
    }
    if (options.integrator().isPresent()) {
      ForeignSolver.sample(network, options.integrator().get().get(), options.end(), rows);
      return;
    }
    boolean few = variables.length < network.dimension() / 8;
    double[] state = new double[few ? 0 : network.dimension()];
    Supervisor supervisor = new Supervisor(network, options.tolerance(), options.end());
    steps(
        network,
        options.end(),
        options.tolerance(),
        step -> {
          supervisor.check(step);
          while (rows.due() <= step.end()) {
            if (few) {
              for (int i = 0; i < variables.length; i++) {
                rows.values[i] = rows.checked(step.value(rows.due(), variables[i]));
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
      Network network, double end, double tolerance, Predicate<Stepper> listener) {
    Stepper stepper;
    try {
      Tolerance allowed = tolerance(network, tolerance);
      NetworkSystem system = new NetworkSystem(network, tolerance, end, () -> {});
      stepper = new Stepper(system, allowed, 0, network.initial, end);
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

  /** Relative for each value, down to a floor: one agent, or all of a smaller population. */
  public static Tolerance tolerance(Network network, double tolerance) {
    double floor = tolerance * (network.joins.count() > 0 ? SMALLEST_SEED : 1);
    double[] absolute = network.ceilings();
    for (int i = 0; i < absolute.length; i++) {
      // An empty atom stays empty, whatever is allowed.
      absolute[i] = absolute[i] == 0 ? floor : Math.max(floor * Math.min(absolute[i], 1), 1e-305);
    }
    return new Tolerance(tolerance, absolute);
  }

  static SolveException failure(double time, RuntimeException cause) {
    SolveException failure = new SolveException(time, String.valueOf(cause.getMessage()));
    failure.initCause(cause);
    return failure;
  }
}
