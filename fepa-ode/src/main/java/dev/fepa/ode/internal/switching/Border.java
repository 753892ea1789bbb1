package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A surface in the space of states across which some switches change together, as those of Q &lt; K
 * and Q/K ≥ 1 do. It lies where the guard of its leader has its level.
 */
final class Border {
  /** Two gradients whose angle has a squared sine below this are parallel. */
  private static final double PARALLEL = 1e-12;

  enum Side {
    BELOW,
    ABOVE,
    SLIDING
  }

  /** A guard this many times its noise away from its border is no longer on it. */
  private static final double STRAYED = 100;

  final int leader;
  final double level;

  /** How far the solver's error may move the guard. */
  final double noise;

  /** How far rounding may move the guard. */
  final double rounding;

  /** Whether slack upon slack has carried the guard away. */
  final boolean hasStrayed;

  Side side = Side.SLIDING;

  /** Whether both sides' fields carry the solution through, so that no error can bring it back. */
  boolean isCrossed;

  /** Its side if neither field moves the guard. */
  boolean leansAbove;

  /** The guard when the last leg ended. */
  double guard;

  /** For each switch that changes here: its modes below and above. */
  private final Map<Integer, double[]> members = new TreeMap<>();

  /**
   * The border that a switch has just crossed.
   *
   * @param errors what the solver allows itself in each variable
   */
  Border(
      SwitchWatch watch,
      SwitchWatch.Crossing crossing,
      double time,
      double[] state,
      double[] errors) {
    leader = crossing.number();
    level = crossing.border();
    Evaluator at = watch.moveTo(time, state);
    guard = at.guard(leader);
    leansAbove = guard > level;
    double[] normal = new double[state.length];
    double pace = at.guardGradient(leader, normal);
    double own = Math.max(SwitchWatch.noise(normal, errors), 4 * Math.ulp(level));
    // What the guard moves between two doubles of the time counts too, but not the slack that it
    // had.
    double offset = Math.abs(guard - level);
    noise = Math.max(own, 2 * (offset - watch.slack[leader]));
    hasStrayed = offset > STRAYED * noise;
    rounding = Math.max(1e-4 * noise, 1e-14 * SwitchWatch.noise(normal, state));
    double[][] sides = new double[2][];
    for (int side = 0; side < 2; side++) {
      double[] moved = state.clone();
      Vectors.add(
          moved,
          (level - guard + (side == 0 ? -1 : 1) * (offset + noise)) / Vectors.dot(normal, normal),
          normal);
      sides[side] =
          IntStream.range(0, watch.modes.length)
              .mapToDouble(watch.moveTo(time, moved)::mode)
              .toArray();
    }
    at = watch.moveTo(time, state);
    double[] other = new double[state.length];
    for (int s = watch.graph.clockSwitches; s < watch.modes.length; s++) {
      if (Math.abs(sides[0][s] - sides[1][s]) > 0) {
        double otherPace = at.guardGradient(s, other);
        double ratio = Vectors.dot(other, normal) / Vectors.dot(normal, normal);
        if (isParallel(normal, other)
            && Math.abs(otherPace - ratio * pace) <= 1e-9 * Math.abs(otherPace)) {
          members.put(s, new double[] {sides[0][s], sides[1][s]});
        }
      }
    }
    members.put(leader, watch.modesAround(crossing));
  }

  private static boolean isParallel(double[] a, double[] b) {
    double cosine = Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a)) / Math.sqrt(Vectors.dot(b, b));
    return cosine * cosine > 1 - PARALLEL;
  }

  Set<Integer> members() {
    return members.keySet();
  }

  /** Writes the modes of its switches on one side. */
  void put(double[] modes, boolean isAbove) {
    members.forEach((number, both) -> modes[number] = both[isAbove ? 1 : 0]);
  }
}
