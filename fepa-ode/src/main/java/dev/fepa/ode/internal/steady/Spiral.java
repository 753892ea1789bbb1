package dev.fepa.ode.internal.steady;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.Optional;

/**
 * Follows a weakly damped oscillation without going round every turn, by envelope following
 * (Petzold, 1981).
 *
 * <p>The state is read each time that one variable rises through its value at the centre. The
 * change from one turn to the next is then repeated many times in one leap. A leap stands only if
 * the change is much the same where it lands, so the spiral cannot pass over a cycle that lies
 * between it and the centre: there the change shrinks and turns round.
 */
final class Spiral {
  private static final double TOLERANCE = 1e-12;

  /** The share of the way to the centre that one leap may go. */
  private static final double STRIDE = 0.15;

  /** How far the change may differ between two turns in a row, and across a leap. */
  private static final double REGULAR = 0.03;

  private static final double SMOOTH = 0.4;

  /** A leap of fewer turns is not worth the turns that measure it. */
  private static final double FEWEST_TURNS = 8;

  private static final int MAX_TURNS = 40;

  /** A point of the spiral, and what the turn that led there changed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Turn(double[] state, double[] change, double period, double time) {}

  private final Dynamics dynamics;
  private final VariableScales scales;
  private final double[] centre;
  private final int leader;
  private final double period;

  private int steps;

  /** The leader swings about the centre with about that period. */
  Spiral(Dynamics dynamics, VariableScales scales, double[] centre, int leader, double period) {
    this.dynamics = dynamics;
    this.scales = scales;
    this.centre = centre;
    this.leader = leader;
    this.period = period;
  }

  /**
   * Goes on from a state at time 0 until it is that near the centre, or leaps do not serve. Gives
   * where the last leap led, if it took any.
   */
  Optional<Turn> leap(double[] start, double nearness, int maxSteps) {
    Optional<Turn> reached = Optional.empty();
    Turn turn = settle(start, 0).orElse(null);
    double turns = Double.POSITIVE_INFINITY;
    while (turn != null && steps < maxSteps && scales.distance(turn.state, centre) > nearness) {
      turns = Math.min(4 * turns, mostTurns(turn));
      if (!(turns >= FEWEST_TURNS && Double.isFinite(turns))) {
        break;
      }
      double[] landing = turn.state.clone();
      Vectors.add(landing, turns, turn.change);
      Optional<Turn> next = settle(landing, turn.time + turns * turn.period);
      if (next.isPresent() && areAlike(turn.change, next.get().change, SMOOTH)) {
        turn = next.get();
        reached = next;
      } else {
        turns /= 16;
      }
    }
    return reached;
  }

  int steps() {
    return steps;
  }

  private double mostTurns(Turn turn) {
    double turns = STRIDE * scales.distance(turn.state, centre) / norm(turn.change);
    for (int v = 0; v < centre.length; v++) {
      if (dynamics.isNonNegative(v) && turn.state[v] > 0 && turn.change[v] < 0) {
        turns = Math.min(turns, 0.5 * scales.size(v, turn.state[v]) / -turn.change[v]);
      }
    }
    return turns;
  }

  /** Goes round until two turns in a row change the state alike. */
  private Optional<Turn> settle(double[] start, double startTime) {
    Integration run = new Integration(dynamics.startingAt(start), MAX_TURNS * period, TOLERANCE);
    Turn last = new Turn(start, new double[start.length], 0, startTime);
    boolean isBelow = false;
    for (int crossings = 0; !run.isDone(); steps++) {
      run.step();
      Stepper step = run.stepper();
      boolean wasBelow = isBelow;
      isBelow = step.value(step.end(), leader) < centre[leader];
      if (wasBelow && !isBelow) {
        Turn turn = turnAt(step, last, startTime);
        if (++crossings > 2 && areAlike(last.change, turn.change, REGULAR)) {
          return Optional.of(turn);
        }
        last = turn;
      }
    }
    return Optional.empty();
  }

  private Turn turnAt(Stepper step, Turn last, double startTime) {
    double below = step.start();
    double above = step.end();
    for (double t = (below + above) / 2; below < t && t < above; t = (below + above) / 2) {
      if (step.value(t, leader) < centre[leader]) {
        below = t;
      } else {
        above = t;
      }
    }
    double[] state = step.stateAt(above);
    double[] change = new double[state.length];
    Arrays.setAll(change, v -> state[v] - last.state[v]);
    return new Turn(state, change, startTime + above - last.time, startTime + above);
  }

  private boolean areAlike(double[] change, double[] other, double share) {
    double[] difference = new double[change.length];
    Arrays.setAll(difference, v -> other[v] - change[v]);
    return norm(difference) < share * norm(change);
  }

  private double norm(double[] change) {
    double norm = 0;
    for (int v = 0; v < change.length; v++) {
      norm = Math.max(norm, Math.abs(change[v]) / scales.size(v, centre[v]));
    }
    return norm;
  }
}
