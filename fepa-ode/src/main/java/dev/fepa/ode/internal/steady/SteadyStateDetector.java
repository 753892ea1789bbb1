package dev.fepa.ode.internal.steady;

import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.NoSteadyStateException.Reason;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Pace;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one solution until it comes to rest.
 *
 * <p>A small derivative proves nothing, since a slow leak has one too. So time is cut into windows,
 * each at least as long as all before it. The solution is at rest when it stays still for a window
 * that is long beside its slowest flow. The stiff solver's steps grow as the solution slows down,
 * which makes such a window cheap.
 */
final class SteadyStateDetector {
  private static final double TOLERANCE = 1e-11;

  /** A variable is still if it moves by less than this share of its capacity... */
  private static final double STILL = 1e-9;

  /** ...and grows by less than this share of itself, unlike the first cases of an epidemic. */
  private static final double GROWTH = 2e-6;

  /** The most movement that is put down to the rounding of fast flows over a long window. */
  private static final double MAX_ROUNDING = 1e-6;

  /** How many waits for the slowest flow must have passed. */
  private static final double PATIENCE = 1000;

  /** Swings that keep this share of their size for some windows in a row are an oscillation. */
  private static final double UNDAMPED = 0.99;

  private static final int UNDAMPED_WINDOWS = 3;
  private static final int MAX_STEPS = 500_000;

  /** The last time, in waits for the slowest flow at the start. */
  private static final double HORIZON = 1e40;

  private final Dynamics dynamics;
  private final VariableScales scales;
  private final Pace pace;
  private final List<String> names;
  private final DoubleConsumer progress;
  private final double[] state;
  private final double[] peak;

  private MovementWindow window;
  private MovementWindow previous;
  private double time;
  private int steps;
  private int undampedWindows;
  private boolean resting;
  private @Nullable NoSteadyStateException failure;

  SteadyStateDetector(
      Dynamics dynamics, VariableScales scales, List<String> names, DoubleConsumer progress) {
    this.dynamics = dynamics;
    pace = dynamics.pace();
    this.scales = scales;
    this.names = names;
    this.progress = progress;
    state = dynamics.initial().clone();
    peak = state.clone();
    window = new MovementWindow(0, state);
    previous = window;
  }

  /** Solves until the solution rests, or it is clear that it will not be seen to. */
  void follow() {
    double end = Math.min(HORIZON * pace.at(state).longestWait(), 1e300);
    try {
      Solver.steps(dynamics, end, TOLERANCE, this::goesOn);
    } catch (SolveException e) {
      if (String.valueOf(e.getMessage()).contains("too small to follow")) {
        failure = lost(0);
      } else if (!String.valueOf(e.getMessage()).contains("crawls")) {
        throw e;
      }
    }
  }

  /** The state where {@link #follow} saw the solution rest. */
  double[] rest() {
    if (failure != null || !resting) {
      throw failure != null ? failure : restless(previous);
    }
    return IntStream.range(0, state.length).mapToDouble(v -> possible(v, state[v])).toArray();
  }

  /** The largest value that the variable has had. */
  double peak(int variable) {
    return peak[variable];
  }

  private boolean goesOn(Stepper step) {
    time = step.end();
    step.values(time, state);
    window.add(state);
    if (++steps % 1000 == 0) {
      progress.accept((double) steps / MAX_STEPS);
    }
    if (time >= 2 * window.start) {
      judgeWindow();
      previous = window;
      window = new MovementWindow(time, state);
    }
    return !resting && failure == null && steps < MAX_STEPS;
  }

  private void judgeWindow() {
    notePeaks();
    Pace.Reading now = pace.at(state);
    double length = time - window.start;
    double rounding = Math.ulp(1.0) * now.largestFlow() * length;
    double allowed = STILL + Math.min(rounding, MAX_ROUNDING);
    int v = mostRestless(window);
    double movement = scales.share(v, window.range(v));
    double waits = time / now.longestWait();
    resting = movement <= allowed && !somethingGrows();
    if (resting && waits < PATIENCE) {
      // Rounding grows with the window just as a drift does, so once it dominates, waiting shows no
      // more. The flows that are too small to have shown must then balance each other.
      resting = rounding > STILL && pace.smallFlowsBalance(resolved(), PATIENCE * allowed / length);
    }

    boolean undamped =
        movement > MAX_ROUNDING
            && window.swings(v)
            && window.range(v) > UNDAMPED * previous.range(v);
    undampedWindows = undamped ? undampedWindows + 1 : 0;
    // Until the slowest flow has acted, it may yet put an end to the swings.
    if (undampedWindows >= UNDAMPED_WINDOWS && waits >= 10) {
      failure = restless(window);
    }
    if (waits >= 1) {
      double stillness = Math.log(movement) / Math.log(allowed);
      progress.accept(Math.min(stillness, Math.log(waits) / Math.log(PATIENCE)));
    }
  }

  private double[] resolved() {
    return IntStream.range(0, state.length)
        .mapToDouble(v -> size(v, state[v]) > scales.resolution(v) ? state[v] : 0)
        .toArray();
  }

  private double size(int variable, double value) {
    return Math.abs(possible(variable, value));
  }

  private double possible(int variable, double value) {
    return dynamics.isNonNegative(variable) ? Math.max(0, value) : value;
  }

  private void notePeaks() {
    for (int v = 0; v < state.length; v++) {
      peak[v] = Math.max(peak[v], window.most(v));
      // Only noise below 0 that then grew can come this far down.
      if (dynamics.isNonNegative(v) && scales.share(v, window.least(v)) < -MAX_ROUNDING) {
        failure = lost(v);
      }
    }
  }

  private boolean somethingGrows() {
    return IntStream.range(0, state.length)
        .anyMatch(
            v ->
                size(v, state[v]) - size(v, window.first(v))
                    > GROWTH * Math.abs(state[v]) + scales.resolution(v));
  }

  private int mostRestless(MovementWindow seen) {
    int worst = 0;
    for (int v = 1; v < state.length; v++) {
      if (scales.share(v, seen.range(v)) > scales.share(worst, seen.range(worst))) {
        worst = v;
      }
    }
    return worst;
  }

  private NoSteadyStateException restless(MovementWindow seen) {
    int v = mostRestless(seen);
    String effort = steps < MAX_STEPS ? "" : "after the limit of " + MAX_STEPS + " steps, ";
    if (scales.share(v, seen.range(v)) <= MAX_ROUNDING) {
      return new NoSteadyStateException(
          Reason.DRIFTS,
          time,
          effort + "it hardly moves, but too slow a drift cannot be ruled out");
    }
    boolean swings = seen.swings(v);
    return new NoSteadyStateException(
        swings ? Reason.OSCILLATES : Reason.DRIFTS,
        time,
        effort
            + String.format(
                Locale.ROOT,
                "%s still %s between %.7g and %.7g",
                names.get(v),
                swings ? "oscillates" : "drifts",
                possible(v, seen.least(v)),
                seen.most(v)));
  }

  /** The failure for a variable that fell below what the solver resolves, and would grow again. */
  NoSteadyStateException lost(int variable) {
    return new NoSteadyStateException(
        Reason.UNSTABLE,
        time,
        names.get(variable) + " has become too small to follow, but would grow again");
  }
}
