package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Locale;

/**
 * Says why a solve cannot go on, and notices one that crawls: its attempts keep failing although
 * the solution hardly moves, so it is noise or a discontinuity that limits the steps.
 */
final class StallWatch {
  private static final int BLOCK = 1 << 17;
  private static final int SAMPLING = 64;

  /** The relative change in a step below which the solution is not what keeps the steps short. */
  private static final double IDLE = 1e-4;

  private static final double HOPELESS_STEPS = 1e7;

  /** A solution that fails after growing this many times over has blown up. */
  private static final double BLOWN_UP = 1e12;

  private final ImplicitSystem system;
  private final History history;
  private final double largestAtStart;

  private double blockStart;
  private int steps;
  private int failures;
  private double motion;
  private boolean crawls;

  StallWatch(ImplicitSystem system, History history, double time) {
    this.system = system;
    this.history = history;
    largestAtStart = Vectors.largest(history.difference[0]);
    blockStart = time;
  }

  boolean crawls() {
    return crawls;
  }

  void failed() {
    failures++;
  }

  /** Throws if the solve crawls. The weights are those of a tolerance with that relative part. */
  void stepped(double time, double until, double[] weight, double relative) {
    if (++steps % SAMPLING == 0) {
      motion += SAMPLING * relative * Vectors.norm(history.difference[1], weight);
    }
    if (steps < BLOCK) {
      return;
    }
    double size = Math.abs(time - blockStart) / BLOCK;
    if (failures > BLOCK / 32
        && motion < BLOCK * Math.max(IDLE, 10 * relative)
        && Math.abs(until - time) > HOPELESS_STEPS * size) {
      crawls = true;
      throw new SolveException(
          time,
          String.format(
              Locale.ROOT,
              "it crawls in steps of %.2g although the solution hardly moves. The rates are too"
                  + " fast for so long a time, or the equations are not continuous here",
              size));
    }
    blockStart = time;
    steps = 0;
    failures = 0;
    motion = 0;
  }

  /** The failure when no step can be taken, perhaps for numbers that were not finite. */
  SolveException stalled(double time, double size, boolean notFinite) {
    double largest = Vectors.largest(history.difference[0]);
    if (largest > BLOWN_UP * Math.max(largestAtStart, 1)) {
      return new SolveException(
          time, String.format(Locale.ROOT, "the solution blows up, and has reached %.2g", largest));
    }
    return new SolveException(
        time,
        notFinite
            ? system.whyNotFinite()
            : "no step meets the tolerance, even one of "
                + size
                + ". Check that the equations are continuous, or loosen the tolerance");
  }
}
