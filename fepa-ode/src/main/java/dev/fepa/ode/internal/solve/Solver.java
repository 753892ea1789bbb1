package dev.fepa.ode.internal.solve;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.List;
import java.util.function.Predicate;

/** The driver: solves any {@link Dynamics}, or a {@link Timeline} of them, from time 0. */
public final class Solver {
  private Solver() {}

  /**
   * Gives the listener the chosen variables at each of the options' times. Options with a schedule
   * need phases, and are refused.
   */
  public static Unresolved sample(
      Dynamics dynamics, SolveOptions options, int[] variables, RowListener listener) {
    checkArgument(
        options.schedule().isEmpty(),
        "This analysis cannot follow rates that change at given times");
    return sample(Timeline.constant(dynamics), options, variables, listener);
  }

  /** The same through phases. The state is continuous, so a row at a change belongs to both. */
  public static Unresolved sample(
      Timeline<Dynamics> phases, SolveOptions options, int[] variables, RowListener listener) {
    Dynamics first = phases.first();
    Rows rows = new Rows(first, options, variables, listener);
    rows.send(first.initial());
    rows.reached(0);
    if (options.end() > 0 && options.integrator().isPresent()) {
      sampleWithForeignSolver(phases, options, rows);
    } else {
      follow(
          phases,
          options.end(),
          options.tolerance(),
          options.threads(),
          integration -> {
            while (rows.due() <= integration.stepper().end()) {
              rows.send(integration);
            }
            rows.reached(integration.stepper().end());
            return true;
          });
    }
    return rows.unresolved;
  }

  private static void sampleWithForeignSolver(
      Timeline<Dynamics> phases, SolveOptions options, Rows rows) {
    double[] state = phases.first().initial();
    for (int p = 0; p < phases.size(); p++) {
      double start = phases.start(p);
      double end = phases.end(p, options.end());
      if (end > start) {
        Dynamics dynamics = phases.get(p).startingAt(state);
        state =
            ForeignSolver.sample(
                dynamics, options.integrator().orElseThrow().get(), start, end, rows);
      }
    }
    while (rows.due() <= options.end()) {
      rows.send(state);
    }
    rows.reached(options.end());
  }

  /**
   * Shows the listener each step of the default solver, until the end or until it returns false.
   * The listener only reads the stepper, whose values may lie a little below 0, and does not keep
   * it: the next step may come from another.
   */
  public static void steps(
      Dynamics dynamics, double end, double tolerance, Predicate<Stepper> listener) {
    steps(Timeline.constant(dynamics), end, tolerance, listener);
  }

  /** The same through phases. No step crosses the start of one. */
  public static void steps(
      Timeline<Dynamics> phases, double end, double tolerance, Predicate<Stepper> listener) {
    follow(phases, end, tolerance, 1, integration -> listener.test(integration.stepper()));
  }

  public static void steps(
      List<Phase> phases, double end, double tolerance, Predicate<Stepper> listener) {
    steps(Phase.timeline(phases), end, tolerance, listener);
  }

  public static Unresolved sample(
      List<Phase> phases, SolveOptions options, int[] variables, RowListener listener) {
    return sample(Phase.timeline(phases), options, variables, listener);
  }

  private static void follow(
      Timeline<Dynamics> phases,
      double end,
      double tolerance,
      int threads,
      Predicate<Integration> listener) {
    if (end == 0) {
      return;
    }
    Supervisor supervisor = new Supervisor(phases, tolerance, end);
    Integration integration;
    try {
      integration =
          new Integration(phases, end, tolerance, Integration.Controls.withThreads(threads));
    } catch (ArithmeticException e) {
      throw failure(0, e);
    }
    do {
      try {
        integration.step();
      } catch (ArithmeticException e) {
        throw failure(integration.stepper().end(), e);
      }
      supervisor.check(integration.stepper());
    } while (listener.test(integration) && !integration.isDone());
  }

  /** The failure of a solve whose equations threw. */
  public static SolveException failure(double time, RuntimeException cause) {
    SolveException failure = new SolveException(time, String.valueOf(cause.getMessage()));
    failure.initCause(cause);
    return failure;
  }
}
