package dev.fepa.ode.internal.steady;

import static dev.fepa.ode.internal.steady.MovementWindow.STILL;

import com.google.common.base.Suppliers;
import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.ImplicitEuler;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds an equilibrium near a state by pseudo-transient continuation (Kelley and Keyes, 1998):
 * implicit Euler steps whose length γ keeps growing, and which so turn into Newton's method. Each
 * keeps every linear conservation law, known or not.
 *
 * <p>A small derivative proves nothing, since a slow leak has one too. So a state is at rest only
 * if it stays still for a step that is long beside its slowest flow, or as long as rounding allows,
 * and if the flows that are too small to have shown in that step balance each other.
 */
final class Relaxation {
  /** An equilibrium, and the length of the step that it stayed still for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rest(double[] state, double gamma) {}

  private static final double TOLERANCE = 1e-10;
  private static final double GROWTH = 8;
  private static final int MAX_STAGES = 120;
  private static final int MAX_FAILURES = 8;

  /** Past γ times the largest flow of this size, rounding begins to lose the I in I − γJ. */
  private static final double LONGEST = 1e12;

  /** How many waits for the slowest flow make a long step. */
  static final double PATIENCE = 1000;

  /** A value that is still changes by no more than rounding, as a share of its scale. */
  private static final double NOISE = 1e-14;

  /** The most movement that is put down to the rounding of rates that were meant to be equal. */
  private static final double MAX_ROUNDING = 1e-8;

  /** Below this share of its scale, what is left of a population may be only rounding. */
  static final double TRACE = 1e-13;

  /** A smaller share is no rounding of a difference, but truly what is left. */
  private static final double LEAST_ROUNDING = 1e-18;

  /** A trace that drains is followed down to this share, since it may yet level off. */
  private static final double DRAINED = 1e-40;

  /** The share by which traces are lowered, to see if they come back. */
  private static final double NUDGE = 1e-3;

  private final Dynamics dynamics;
  private final VariableScales scales;
  private final ImplicitSystem system;
  private final Pace pace;
  private final ImplicitEuler euler;
  private final double[] change;
  private final double[] slope;

  /** Whether the last attempt ended because Newton's method kept failing. */
  private boolean hasStalled;

  /** Where the last attempt began and with what step, which is 0 unless it found nothing. */
  private double[] tried = {};

  private double triedGamma;

  Relaxation(Dynamics dynamics, ImplicitSystem system, Pace pace, VariableScales scales) {
    this.dynamics = dynamics;
    this.system = system;
    this.pace = pace;
    this.scales = scales;
    double[] absolute = new double[dynamics.dimension()];
    Arrays.setAll(absolute, v -> TOLERANCE * scales.size(v, 0));
    euler = new ImplicitEuler(system, new Tolerance(TOLERANCE, absolute));
    change = new double[absolute.length];
    slope = new double[system.workLength()];
  }

  /** The equilibrium that steps of this length and longer lead to, through trusted states alone. */
  Optional<Rest> from(double[] start, double firstGamma, Predicate<double[]> isTrusted) {
    double[] x = startAt(start);
    double gamma = Math.min(firstGamma, LONGEST / pace.at(x).largestFlow());
    // Once the first step is at its longest, the same start differs only in rounding.
    if (gamma < firstGamma
        && firstGamma < PATIENCE * triedGamma
        && scales.distance(x, tried) < STILL) {
      return Optional.empty();
    }
    int failures = 0;
    hasStalled = false;
    triedGamma = 0;
    for (int stage = 0; stage < MAX_STAGES && failures < MAX_FAILURES && gamma < 1e300; stage++) {
      Checks.notInterrupted();
      if (!euler.step(x, gamma, change)) {
        failures++;
        gamma /= 3;
        continue;
      }
      move(x);
      Pace.Tempo tempo = pace.at(x);
      double telling = Math.min(gamma, LONGEST / tempo.largestFlow());
      boolean isLongest = gamma * tempo.largestFlow() >= (failures > 0 ? 0.01 : 1) * LONGEST;
      IntPredicate isLeftOver =
          leftOvers(x, Math.min(PATIENCE * gamma, LONGEST / tempo.largestFlow()));
      boolean emptied = emptyTraces(x, isLongest, isLeftOver);
      if (!isTrusted.test(x)) {
        break;
      }
      if (!emptied && isAtRest(x, tempo, telling, isLongest)) {
        emptyUnlessFed(x, isLeftOver);
        return Optional.of(new Rest(x, telling));
      }
      gamma *= GROWTH;
    }
    hasStalled = failures == MAX_FAILURES;
    tried = start.clone();
    triedGamma = firstGamma;
    return Optional.empty();
  }

  /**
   * The last state itself, if the solution has stood still for so long that its own noise hides no
   * more than rounding would in a step. Newton's method cannot settle where many a min is at its
   * kink.
   */
  Optional<Rest> standingStill(MovementWindow window) {
    if (!hasStalled) {
      return Optional.empty();
    }
    double[] x = startAt(window.last);
    emptyUnlessFed(x, v -> scales.share(v, x[v]) < DRAINED);
    Pace.Tempo tempo = pace.at(x);
    double allowed = Math.min(STILL, NOISE * tempo.largestFlow() * window.length());
    IntPredicate isStill =
        v ->
            x[v] == 0
                ? scales.share(v, window.range(v)) < TRACE
                : window.range(v) <= allowed * Math.abs(x[v]);
    boolean isAtRest =
        window.length() >= PATIENCE * tempo.longestWait()
            && IntStream.range(0, x.length).allMatch(isStill)
            && pace.smallFlowsBalance(x, 1e6 * allowed / window.length());
    return isAtRest ? Optional.of(new Rest(x, window.length())) : Optional.empty();
  }

  private double[] startAt(double[] state) {
    double[] x = state.clone();
    Arrays.fill(change, 0);
    move(x);
    return x;
  }

  /** Adds the change. A value that cannot be below 0 is cut off there. */
  private void move(double[] x) {
    for (int v = 0; v < x.length; v++) {
      x[v] += change[v];
      x[v] = dynamics.isNonNegative(v) && x[v] < 1e-290 ? 0 : x[v];
    }
  }

  /**
   * Empties the traces that are draining, and those that rounding may have left where two equal
   * populations used each other up. Says if there were any.
   */
  private boolean emptyTraces(double[] x, boolean isLongest, IntPredicate isLeftOver) {
    // A trace can drive a large flow, so one that drains stays until a step shows no effect of it.
    boolean isQuiet =
        IntStream.range(0, x.length).allMatch(v -> scales.share(v, change[v]) < TRACE);
    return emptyUnlessFed(
        x,
        v ->
            (isQuiet && change[v] < -x[v] / 2 && (isLongest || scales.share(v, x[v]) < DRAINED))
                || (Math.abs(change[v]) <= STILL * x[v]
                    && scales.share(v, x[v]) > LEAST_ROUNDING
                    && isLeftOver.test(v)));
  }

  /**
   * Picks the traces that merely remain of a larger value. One that returns to its level from below
   * keeps itself there, as a population does that began far above its capacity.
   */
  private IntPredicate leftOvers(double[] x, double gamma) {
    Supplier<double[]> after = Suppliers.memoize(() -> afterNudge(x, gamma));
    return v -> hasFallen(v, x[v]) && !(Math.abs(after.get()[v] - x[v]) < 0.02 * NUDGE * x[v]);
  }

  /** Where one step leads after the fallen traces have been lowered a little. */
  private double[] afterNudge(double[] x, double gamma) {
    double[] nudged = new double[x.length];
    Arrays.setAll(
        nudged,
        v -> hasFallen(v, x[v]) && scales.share(v, x[v]) < TRACE ? (1 - NUDGE) * x[v] : x[v]);
    double[] recovery = new double[x.length];
    if (euler.step(nudged, gamma, recovery)) {
      Vectors.add(nudged, recovery);
    }
    return nudged;
  }

  private boolean hasFallen(int v, double value) {
    return value < 1e-9 * scales.peak(v);
  }

  /** Sets to 0 the largest set of the chosen traces that nothing outside it feeds. */
  private boolean emptyUnlessFed(double[] x, IntPredicate chosen) {
    int[] dwindling =
        IntStream.range(0, x.length)
            .filter(v -> dynamics.isNonNegative(v) && x[v] > 0 && scales.share(v, x[v]) < TRACE)
            .filter(chosen)
            .toArray();
    double[] held = x.clone();
    for (int v : dwindling) {
      x[v] = 0;
    }
    int empty = dwindling.length;
    for (int before = 0; empty > 0 && empty != before; ) {
      Checks.notInterrupted();
      before = empty;
      system.evaluate(0, x, slope);
      for (int v : dwindling) {
        if (x[v] == 0 && slope[v] > 0) {
          x[v] = held[v];
          empty--;
        }
      }
    }
    return empty > 0;
  }

  private boolean isAtRest(double[] x, Pace.Tempo tempo, double gamma, boolean isLongest) {
    boolean isLong = gamma >= PATIENCE * tempo.longestWait();
    if (!isLong && !isLongest) {
      return false;
    }
    double rounding = 4 * Math.ulp(1.0) * tempo.largestFlow() * gamma;
    double allowed = NOISE + (isLong ? Math.min(rounding, MAX_ROUNDING) : 0);
    for (int v = 0; v < x.length; v++) {
      if (scales.share(v, change[v]) > allowed || !isStill(v, x[v], Math.max(STILL, allowed))) {
        return false;
      }
    }
    return pace.smallFlowsBalance(x, 1e6 * allowed / gamma);
  }

  private boolean isStill(int v, double value, double share) {
    if (!dynamics.isNonNegative(v)) {
      return Math.abs(change[v]) <= share * scales.size(v, value);
    }
    boolean isTrace = scales.share(v, value) < TRACE;
    return Math.abs(change[v]) <= (isTrace ? 1e-3 : share) * value + 1e-280;
  }
}
