package dev.fepa.ode.internal.solve;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;

/**
 * The driver: solves any {@link Dynamics}, a {@link Timeline} of them or {@link Legs}, from time 0.
 */
public final class Solver {
  private Solver() {}

  /**
   * Gives the listener the chosen variables at each of the options' times. What the options change
   * during a solve is the caller's to put into the phases.
   */
  public static Unresolved sample(
      Timeline<Dynamics> phases, SolveOptions options, int[] variables, RowListener listener) {
    return sample(
        new Legs(phases, options.end(), options.tolerance()), options, variables, listener);
  }

  /** The same through any legs. A row at the time of a change comes after it. */
  public static Unresolved sample(
      Legs legs, SolveOptions options, int[] variables, RowListener listener) {
    Rows rows = new Rows(legs, options, variables, listener);
    legs.onStart(
        (state, until) -> {
          while (rows.due() <= until) {
            rows.send(state);
          }
          rows.reached(until);
        });
    if (options.end() > 0 && options.integrator().isPresent()) {
      sampleWithForeignSolver(legs, options.integrator().orElseThrow(), rows);
      return rows.unresolved;
    }
    follow(
        legs,
        options.threads(),
        integration -> {
          double end = integration.stepper().end();
          double last = integration.isAtChange() ? Math.nextDown(end) : end;
          while (rows.due() <= last) {
            rows.send(integration);
          }
          rows.reached(last);
          return true;
        });
    return rows.unresolved;
  }

  private static void sampleWithForeignSolver(
      Legs legs, Supplier<? extends ODEIntegrator> integrator, Rows rows) {

    for (Legs.Leg leg = legs.first(); leg.start() < legs.end; ) {
      checkArgument(
          !legs.readsState(),
          "Only the default solver finds where a condition on the state changes");
      double until = Math.min(leg.due(), legs.end);
      double[] state =
          ForeignSolver.sample(leg.dynamics(), integrator.get(), leg.start(), until, rows);
      leg = legs.next(until, state);
    }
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
    steps(new Legs(phases, end, tolerance), listener);
  }

  /** The same through any legs. */
  public static void steps(Legs legs, Predicate<Stepper> listener) {
    follow(legs, 1, integration -> listener.test(integration.stepper()));
  }

  private static void follow(Legs legs, int threads, Predicate<Integration> listener) {
    if (legs.end == 0) {
      legs.first();
      return;
    }
    Supervisor supervisor = new Supervisor(legs);
    Integration integration;
    try {
      integration = new Integration(legs, Integration.Controls.NONE, threads);
    } catch (ArithmeticException e) {
      throw SolveFailure.at(0, e);
    }
    do {
      try {
        integration.step();
      } catch (ArithmeticException e) {
        throw SolveFailure.at(integration.stepper().end(), e);
      }
      supervisor.check(integration.stepper());
      if (!listener.test(integration)) {
        return;
      }
    } while (!integration.isDone());
    integration.finish();
  }
}
