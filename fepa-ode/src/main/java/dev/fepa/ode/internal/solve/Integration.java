package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.stiff.ForwardingSystem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.Arrays;
import java.util.Optional;

/**
 * One run of the default solver, through its legs and however small the values that matter get.
 *
 * <p>Errors are relative only down to each variable's floor, since following every value further
 * would cost thousands of steps for each state that drains. But when a {@link SeedWatch} finds that
 * values below their floors can multiply, their errors would too. Then the run goes <i>deep</i>: it
 * starts again with no floors to speak of, catches up, and goes on. The steps that were shown
 * before stand, for nothing had multiplied yet.
 */
public final class Integration {
  /** The error allowed near 0 in a deep run. */
  private static final double DEEP_ERROR = 1e-290;

  /** What a deep run can still follow. */
  private static final double DEEP_FLOOR = 1e-280;

  /** A value has about four digits if it is this many times the error allowed near 0. */
  private static final double RESOLVED = 1e5;

  /**
   * What a caller may ask of the steps.
   *
   * @param onEvaluation is run at each evaluation of the field
   * @param deep whether to be deep from the start
   */
  public record Controls(double longestStep, Runnable onEvaluation, boolean deep) {
    public static final Controls NONE = new Controls(Double.POSITIVE_INFINITY, () -> {}, false);
    public static final Controls DEEP = new Controls(Double.POSITIVE_INFINITY, () -> {}, true);
  }

  /** The solver within one leg. */
  private record Run(Legs.Leg leg, ImplicitSystem system, Stepper stepper) {}

  private final Legs legs;
  private final double end;
  private final Controls controls;
  private final BlockRunner runner;
  private final double[] floors;

  private final double[] resolution;
  private final SeedWatch seeds;
  private final boolean mayGrow;

  private double coarsestResolution;
  private boolean deep;
  private int lostSeed = -1;
  private Run run;
  private boolean isLegOver;

  /** From time 0, on one thread. */
  public Integration(Dynamics dynamics, double end, double tolerance) {
    this(new Legs(Timeline.constant(dynamics), end, tolerance), Controls.NONE);
  }

  /** Stands at the start of the first leg, and uses one thread. */
  public Integration(Legs legs, Controls controls) {
    this(legs, controls, 1);
  }

  Integration(Legs legs, Controls controls, int threads) {
    this.legs = legs;
    this.controls = controls;
    end = legs.end;
    deep = controls.deep;
    runner = BlockRunner.of(threads);
    Timeline<Dynamics> phases = legs.phases;
    floors = new double[legs.absolute.length];
    resolution = new double[floors.length];
    Arrays.fill(floors, Double.POSITIVE_INFINITY);
    for (int p = 0; p < phases.size() && (p == 0 || phases.start(p) < end); p++) {
      double span = Math.abs(phases.end(p, end) - phases.start(p));
      if (span > 0) {
        lowerFloors(phases.get(p), span);
      }
    }
    if (legs.briefSpan < end) {
      lowerFloors(phases.first(), legs.briefSpan);
    }
    setErrors();
    mayGrow = !phases.values().stream().allMatch(Dynamics::isLinear);
    seeds = new SeedWatch(phases.first(), floors, phases.start(0));
    run = begin(legs.first());
  }

  /** Describes the last step. The next one may come from another stepper. */
  public Stepper stepper() {
    return run.stepper;
  }

  public boolean isDone() {
    return run.stepper.end() == end;
  }

  public boolean isDeep() {
    return deep;
  }

  /** The variable that failed a step by being too small to follow when it would grow, or −1. */
  public int lostSeed() {
    return lostSeed;
  }

  /**
   * By variable, the least value whose leading digits are reliable; −∞ for one that may be
   * negative, and so passes through 0 as a matter of course. The array must not be written.
   */
  public double[] resolution() {
    return resolution;
  }

  /** The largest {@link #resolution}, or 0 if that is more. */
  double coarsestResolution() {
    return coarsestResolution;
  }

  /** Moves the time on. */
  public void step() {
    advance(end);
    while (mayGrow && seeds.findsGrowth(run.stepper, run.system, deep)) {
      double shown = run.stepper.start();
      if (deep) {
        lostSeed = seeds.seed();
        throw new SolveException(
            shown,
            "a population has fallen below %s, which is too small to follow, but would grow again"
                .formatted(DEEP_FLOOR));
      }
      deep = true;
      setErrors();
      run = begin(legs.first());
      while (run.stepper.end() != shown) {
        advance(shown);
      }
      seeds.restartAt(shown);
      advance(end);
    }
  }

  private void advance(double until) {
    if (isLegOver) {
      run = begin(legs.next(run.stepper.end(), state()));
    }
    if (deep) {
      run.stepper.stopAt(Math.min(run.leg.due(), until));
    }
    run.stepper.limitSteps(Math.min(controls.longestStep, legs.longestStep(run.stepper.end())));
    try {
      run.stepper.step();
    } catch (SolveException failure) {
      Optional<String> cause = run.leg.dynamics().explain(run.stepper.end(), state());
      throw cause.map(text -> new SolveException(failure.time(), text)).orElse(failure);
    }
    isLegOver = legs.endsIn(run.stepper, run.leg);
  }

  /** Whether something changes where the last step ends. */
  public boolean isAtChange() {
    return isLegOver;
  }

  /** The smooth equations of the last step. */
  public Dynamics equations() {
    return run.leg.dynamics();
  }

  /** Whether those equations hold at another state. */
  public boolean holdsAt(double[] state) {
    return legs.holdsAt(run.stepper.end(), state);
  }

  /** Makes the changes that are due at the very end. */
  void finish() {
    if (isLegOver) {
      legs.next(end, state());
    }
  }

  /** A new array with the state at the end of the last step. */
  public double[] state() {
    return run.stepper.stateAt(run.stepper.end());
  }

  private Run begin(Legs.Leg leg) {
    isLegOver = false;
    Dynamics dynamics = leg.dynamics();
    double start = leg.start();
    double until = Math.min(leg.due(), end);
    if (!leg.isForeseen()) {
      lowerFloors(dynamics, end - start);
      setErrors();
    }

    ImplicitSystem own = dynamics.newtonSystem(legs.tolerance, until - start);
    own.employ(runner);
    ImplicitSystem system =
        new ForwardingSystem(own) {
          @Override
          public void evaluate(double t, double[] x, double[] dx) {
            controls.onEvaluation.run();
            super.evaluate(t, x, dx);
          }
        };
    Tolerance tolerance = new Tolerance(legs.tolerance, legs.absolute);
    Stepper stepper = new Stepper(system, tolerance, start, dynamics.initial(), until, runner);
    legs.rider.board(stepper);
    if (legs.readsState()) {
      stepper.startGently();
    }
    return new Run(leg, system, stepper);
  }

  /** Follows each variable as far down as a solve of these equations over that span would. */
  private void lowerFloors(Dynamics dynamics, double span) {
    double[] others = dynamics.errorFloors(span);
    Arrays.setAll(floors, v -> Math.min(floors[v], others[v]));
  }

  /** Derives the errors that are allowed near 0, and the resolution, from the floors. */
  private void setErrors() {
    double[] absolute = legs.absolute;
    coarsestResolution = 0;
    Arrays.fill(resolution, Double.NEGATIVE_INFINITY);
    for (int v = 0; v < floors.length; v++) {
      absolute[v] = Math.max(legs.tolerance * floors[v], 1e-305);
      if (legs.phases.first().isNonNegative(v)) {
        if (deep) {
          absolute[v] = Math.min(absolute[v], DEEP_ERROR);
          floors[v] = Math.min(floors[v], DEEP_FLOOR);
        }
        resolution[v] = Math.min(floors[v], RESOLVED * absolute[v]);
        coarsestResolution = Math.max(coarsestResolution, resolution[v]);
      }
    }
  }
}
