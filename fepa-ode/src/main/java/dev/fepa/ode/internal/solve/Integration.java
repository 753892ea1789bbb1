package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One run of the default solver, through its phases and however small the values that matter get.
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
   * @param threads the most to use
   */
  public record Controls(double longestStep, Runnable onEvaluation, boolean deep, int threads) {
    public static final Controls NONE = withThreads(1);

    /** On one thread. */
    public Controls(double longestStep, Runnable onEvaluation, boolean deep) {
      this(longestStep, onEvaluation, deep, 1);
    }

    static Controls withThreads(int threads) {
      return new Controls(Double.POSITIVE_INFINITY, () -> {}, false, threads);
    }
  }

  /** The solver within one phase. */
  private record Leg(int phase, ImplicitSystem system, Stepper stepper) {}

  private final Timeline<Dynamics> phases;
  private final double end;
  private final double tolerance;
  private final Controls controls;
  private final BlockRunner runner;
  private final double[] floors;
  private final double[] absolute;
  private final double[] resolution;
  private final SeedWatch seeds;
  private final boolean mayGrow;

  private double coarsestResolution;
  private boolean deep;
  private int lostSeed = -1;
  private Leg leg;

  public Integration(Timeline<Dynamics> phases, double end, double tolerance) {
    this(phases, end, tolerance, Controls.NONE);
  }

  public Integration(List<Phase> phases, double end, double tolerance) {
    this(phases, end, tolerance, Controls.NONE);
  }

  public Integration(List<Phase> phases, double end, double tolerance, Controls controls) {
    this(Phase.timeline(phases), end, tolerance, controls);
  }

  /** Stands at the start of the first phase. With one phase, the end may lie before it. */
  public Integration(Timeline<Dynamics> phases, double end, double tolerance, Controls controls) {
    this.phases = phases;
    this.end = end;
    this.tolerance = tolerance;
    this.controls = controls;
    runner = BlockRunner.of(controls.threads);
    Dynamics first = phases.first();
    floors = lowestFloors(phases, end);
    absolute = new double[floors.length];
    resolution = new double[floors.length];
    mayGrow = !phases.values().stream().allMatch(Dynamics::isLinear);
    seeds = new SeedWatch(first, floors, phases.start(0));
    setFloors(controls.deep);
    leg = begin(0, first.initial());
  }

  private static double[] lowestFloors(Timeline<Dynamics> phases, double end) {
    double[] lowest = new double[phases.first().dimension()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    for (int p = 0; p < phases.size() && (p == 0 || phases.start(p) < end); p++) {
      double span = Math.abs(phases.end(p, end) - phases.start(p));
      if (span > 0) {
        double[] floors = phases.get(p).errorFloors(span);
        Arrays.setAll(lowest, v -> Math.min(lowest[v], floors[v]));
      }
    }
    return lowest;
  }

  /** Describes the last step. The next one may come from another stepper. */
  public Stepper stepper() {
    return leg.stepper;
  }

  public boolean isDone() {
    return leg.stepper.end() == end;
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
    while (mayGrow && seeds.findsGrowth(leg.stepper, leg.system, deep)) {
      double shown = leg.stepper.start();
      if (deep) {
        lostSeed = seeds.seed();
        throw new SolveException(
            shown,
            "a population has fallen below %s, which is too small to follow, but would grow again"
                .formatted(DEEP_FLOOR));
      }
      setFloors(true);
      leg = begin(0, phases.first().initial());
      while (leg.stepper.end() != shown) {
        advance(shown);
      }
      seeds.restartAt(shown);
      advance(end);
    }
  }

  private void advance(double until) {
    if (leg.stepper.end() == phases.end(leg.phase, end)) {
      leg = begin(leg.phase + 1, state());
    }
    if (deep) {
      leg.stepper.stopAt(phases.end(leg.phase, until));
    }
    try {
      leg.stepper.step();
    } catch (SolveException failure) {
      Optional<String> cause = phases.get(leg.phase).explain(leg.stepper.end(), state());
      throw cause.map(text -> new SolveException(failure.time(), text)).orElse(failure);
    }
  }

  private double[] state() {
    double[] state = new double[floors.length];
    leg.stepper.values(leg.stepper.end(), state);
    return state;
  }

  /** Starts the first phase from the given one that lasts any time. */
  private Leg begin(int earliest, double[] state) {
    int phase = earliest;
    while (phase + 1 < phases.size() && phases.end(phase, end) == phases.start(phase)) {
      phase++;
    }
    double start = phases.start(phase);
    double until = phases.end(phase, end);
    Dynamics dynamics = phases.get(phase);
    ImplicitSystem own =
        (phase == 0 ? dynamics : dynamics.startingAt(state)).newtonSystem(tolerance, until - start);
    own.employ(runner);
    ImplicitSystem system = new CountedSystem(own, controls.onEvaluation);
    Stepper stepper =
        new Stepper(
            system,
            new Tolerance(tolerance, absolute, dynamics.blockLength()),
            start,
            state,
            until,
            runner);
    stepper.limitSteps(controls.longestStep);
    return new Leg(phase, system, stepper);
  }

  private void setFloors(boolean toDeep) {
    deep = toDeep;
    coarsestResolution = 0;
    Arrays.fill(resolution, Double.NEGATIVE_INFINITY);
    for (int v = 0; v < floors.length; v++) {
      absolute[v] = Math.max(tolerance * floors[v], 1e-305);
      if (phases.first().isNonNegative(v)) {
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
