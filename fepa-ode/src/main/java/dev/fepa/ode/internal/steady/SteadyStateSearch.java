package dev.fepa.ode.internal.steady;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ProgressListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.solve.SolveFailure;
import dev.fepa.ode.internal.steady.Relaxation.Rest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the limit of a solution of equations that do not depend on the time.
 *
 * <p>The solution itself is followed, so that of several equilibria it gets the one that it
 * reaches. Time is cut into windows, each as long as all before it. After each, {@link Equilibria}
 * looks for one that is right ahead, which is the answer if it is stable. Swings about a stable
 * equilibrium are cut short by a {@link Spiral}, and swings that do not shrink are refused.
 */
public final class SteadyStateSearch {
  private static final String TASK = "settling";
  private static final double TOLERANCE = 1e-9;
  private static final int MAX_STEPS = 1_000_000;

  /** The last time, in waits for the slowest flow at the start. */
  private static final double HORIZON = 1e60;

  /** A step that fails after this many such waits has met no blow-up, but the end of the digits. */
  private static final double AGES = 1e12;

  /** Swings that keep this share of their size for some windows in a row are an oscillation. */
  private static final double UNDAMPED = 0.99;

  private static final int UNDAMPED_WINDOWS = 3;

  /** Swings below this share of a variable's size may be the solver's own. */
  private static final double RIPPLE = 1e-6;

  /** In this many e-folds, any seed that is followed has left an unstable equilibrium. */
  private static final double LONGEST_STAY = 1000;

  /** A window of this many steps is worth cutting short. */
  private static final int COSTLY = 2000;

  private final Dynamics dynamics;
  private final DoubleConsumer progress;
  private final VariableScales scales;
  private final SymmetricVariables symmetry;
  private final Pace pace;

  private final Refusals refusals;
  private final boolean mayLeap;
  private final double[] state;

  /** The run counts its time from the last leap, which ended at {@link #origin}. */
  private Integration run;

  private double origin;

  /** Of the smooth equations that the run has at present. */
  private Equilibria equilibria;

  private Dynamics smooth;
  private MovementWindow window;
  private MovementWindow previous;
  private int steps;
  private int undampedWindows;
  private double[] centreOfLeaps = new double[0];

  private SteadyStateSearch(
      Dynamics dynamics, List<String> names, DoubleConsumer progress, boolean mayLeap) {
    this.dynamics = dynamics;
    this.progress = progress;
    this.mayLeap = mayLeap && !hasSwitches();
    state = dynamics.initial().clone();
    scales = new VariableScales(dynamics);
    symmetry = new SymmetricVariables(dynamics.initial());
    pace = dynamics.pace();

    refusals = new Refusals(names, scales);
    run = runFrom(dynamics);
    smooth = run.equations();
    equilibria = new Equilibria(smooth, scales, symmetry, pace);
    window = new MovementWindow(0, state);
    previous = window;
  }

  /** The limit of each variable. */
  public static double[] limit(Dynamics dynamics, List<String> names, ProgressListener listener) {
    return find(dynamics, names, listener).state();
  }

  /** The same, with what it takes to judge a neighbouring solution. */
  public static Limit find(Dynamics dynamics, List<String> names, ProgressListener listener) {
    checkArgument(
        !dynamics.laws().followsClock(),
        "A rate follows the time, so there is no steady state to look for. Solve over time instead");
    listener.progress(TASK, 0);
    double[] done = {0};
    // The end is not known in advance, so this is an estimate that never falls.
    DoubleConsumer progress =
        fraction -> {
          done[0] = Math.max(done[0], Math.min(fraction, 0.99));
          listener.progress(TASK, done[0]);
        };
    Rest limit;
    SteadyStateSearch search = null;
    try {
      search = new SteadyStateSearch(dynamics, names, progress, true);
      limit = search.follow();
      // Leaps keep to the path only roughly, which is no good if the limit depends on the path.
      if (search.origin > 0
          && search.scales.distance(limit.state(), search.centreOfLeaps) > RIPPLE) {
        search = new SteadyStateSearch(dynamics, names, progress, false);
        limit = search.follow();
      }
    } catch (ArithmeticException e) {
      throw SolveFailure.at(search == null ? 0 : search.time(), e);
    }
    listener.progress(TASK, 1);
    return new Limit(limit, search.time(), search.equilibria);
  }

  private Integration runFrom(Dynamics start) {
    double wait = pace.at(start.initial()).longestWait();
    Legs legs = new Legs(Timeline.constant(start), Math.min(HORIZON * wait, 1e300), TOLERANCE);
    if (start.laws().size() > 0 && wait > 0) {
      legs.resolveAsOver(Double.isFinite(wait) ? wait : 1);
    }
    return new Integration(legs, Integration.Controls.NONE);
  }

  private double time() {
    return origin + run.stepper().end();
  }

  private Rest follow() {
    if (equilibria.startsAtRest()) {
      double wait = pace.at(state).longestWait();
      // No step was taken, and one of this length has modes looked for down to 1e-11 of the pace.
      return new Rest(state, 1e-5 * (wait > 0 && Double.isFinite(wait) ? wait : 1));
    }
    while (true) {
      String limit = step();
      if (limit == null && run.stepper().end() < 2 * window.start) {
        continue;
      }
      symmetry.note(state);
      followSwitches();
      Optional<Rest> rest =
          window.steps() > 0 ? rest().filter(this::needsNoSwitch) : Optional.empty();
      if (rest.isPresent()) {
        return conserved(rest.get());
      }
      OptionalInt accumulator = equilibria.accumulator(window);
      if (accumulator.isPresent() && risesFreely(accumulator.getAsInt())) {
        throw refusals.accumulates(time(), window, accumulator.getAsInt());
      }
      if (limit != null) {
        throw refusals.ranOut(time(), window.steps() > previous.steps() ? window : previous, limit);
      }
      judgeSwings();
      previous = window;
      window = new MovementWindow(run.stepper().end(), state);
    }
  }

  private boolean hasSwitches() {
    return dynamics.laws().graph.switches.length > 0;
  }

  @SuppressWarnings("ReferenceEquality") // Equations are known by their identity.
  private void followSwitches() {
    if (hasSwitches() && run.equations() != smooth) {
      smooth = run.equations();
      equilibria = new Equilibria(smooth, scales, symmetry, pace);
    }
  }

  /** The equilibrium of the present equations may lie past a switch that will end them. */
  private boolean needsNoSwitch(Rest rest) {
    return !run.isAtChange()
        && (run.holdsAt(rest.state()) || scales.distance(state, rest.state()) < 10 * TOLERANCE);
  }

  /** Whether no switch will stop the variables that rise as this one does. */
  private boolean risesFreely(int riser) {
    double[] later = state.clone();
    Arrays.setAll(
        later, v -> state[v] + 1e30 * (v == riser || window.moves(v) ? window.range(v) : 0));
    return !run.isAtChange() && run.holdsAt(later);
  }

  /** Rounding gathers over a very long way, unseen by the tolerance. */
  private Rest conserved(Rest limit) {
    Optional<String> breach =
        dynamics.invariants().breach(dynamics.initial(), v -> limit.state()[v], 100 * TOLERANCE);
    if (breach.isPresent()) {
      throw refusals.ranOut(time(), window, breach.get());
    }
    return limit;
  }

  /** Takes a step. Returns the limit that the search has met, if any. */
  private @Nullable String step() {
    try {
      run.step();
    } catch (SolveException e) {
      if (run.lostSeed() >= 0) {
        throw refusals.lost(time(), run.lostSeed());
      }
      if (run.stepper().crawls()) {
        return "its rates lie too far apart for the solver to go further";
      }
      // Even growth, as of an overloaded queue, ends where rounding swallows what is added.
      if (time() > AGES * pace.at(dynamics.initial()).longestWait()) {
        return "it has followed the solution for as long as it can";
      }
      throw e;
    }
    run.stepper().values(run.stepper().end(), state);
    window.add(run.stepper().end(), state);
    scales.note(state);
    if (++steps % 100 == 0) {
      progress.accept(Math.log(steps / 50.0) / Math.log(MAX_STEPS / 50.0));
      for (int v = 0; v < state.length; v++) {
        if (scales.excess(v) > 1e100) {
          return "its values have become too large";
        }
      }
    }
    if (run.isDone()) {
      return "it has followed the solution for as long as it can";
    }
    return steps < MAX_STEPS ? null : "it has taken its limit of " + MAX_STEPS + " steps";
  }

  /** The equilibrium right ahead, if the solution will come to rest there. */
  private Optional<Rest> rest() {
    Rest rest = equilibria.ahead(window).orElse(null);
    if (rest == null) {
      return Optional.empty();
    }
    if (dynamics.isLinear()) {
      return Optional.of(rest);
    }
    Modes modes = equilibria.modes(rest);
    boolean isUnstable = modes.growth() > 0 && equilibria.modesWithoutSeeds(rest).growth() > 0;
    if (modes.growth() == 0 || (!isUnstable && !equilibria.seedsGrow(rest, modes.growth()))) {
      return modes.damping() == 0 && swings() ? Optional.empty() : Optional.of(rest);
    }
    // A seed is followed as it grows, but a disturbance within the tolerance of a value is not.
    boolean isStuck =
        scales.distance(state, rest.state()) < 10 * TOLERANCE
            && (isUnstable || window.length() * modes.growth() > LONGEST_STAY);
    if (isStuck) {
      throw refusals.unstable(time(), modes.growth());
    }
    return Optional.empty();
  }

  private boolean swings() {
    int v = window.mostRestless(scales);
    return window.swings(v) && window.range(v) > RIPPLE * scales.size(v, state[v]);
  }

  /** Leaps over swings that die slowly, and refuses those that do not die. */
  private void judgeSwings() {
    int v = window.mostRestless(scales);
    boolean undamped = swings() && window.range(v) > UNDAMPED * previous.range(v);
    undampedWindows = undamped ? undampedWindows + 1 : 0;
    if (!swings() || (window.steps() < COSTLY && undampedWindows < UNDAMPED_WINDOWS)) {
      return;
    }
    Rest centre = equilibria.centre(window, window.period(v)).orElse(null);
    double damping = centre == null ? 0 : equilibria.modes(centre).damping();
    if (centre != null && damping > 0 && mayLeap && leap(centre.state(), v)) {
      return;
    }
    // Until the slowest flow and the centre's damping have acted, they may yet end the swings.
    double[] highest = new double[state.length];
    Arrays.setAll(highest, i -> scales.share(i, window.most[i]) > 1e-10 ? window.most[i] : 0);
    double wait = Math.max(pace.at(highest).longestWait(), damping > 0 ? 1 / damping : 0);
    if (undampedWindows >= UNDAMPED_WINDOWS && time() >= 10 * wait && !dynamics.isLinear()) {
      throw refusals.oscillates(time(), window);
    }
  }

  private boolean leap(double[] centre, int leader) {
    Spiral spiral = new Spiral(dynamics, scales, centre, leader, window.period(leader));
    Spiral.Turn reached =
        spiral.leap(state, Equilibria.NEAR_SWINGING / 4, (MAX_STEPS - steps) / 2).orElse(null);
    steps += spiral.steps();
    if (reached != null) {
      centreOfLeaps = origin > 0 ? centreOfLeaps : centre;
      origin = time() + reached.time();
      System.arraycopy(reached.state(), 0, state, 0, state.length);
      run = runFrom(dynamics.startingAt(reached.state()));
      undampedWindows = 0;
    }
    return reached != null;
  }
}
