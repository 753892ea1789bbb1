package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;
import java.util.Locale;

/** Stops a solve whose conditions change so often that it would not end. */
final class LegPace {
  /** The pace is judged after each block of this many legs. */
  private static final int BLOCK = 5000;

  private static final double HOPELESS_LEGS = 1e7;

  private final double end;
  private int count;
  private double blockStart;
  private double lastLength = Double.NaN;
  private boolean wasQuickening;

  LegPace(double start, double end) {
    blockStart = start;
    this.end = end;
  }

  int count() {
    return count;
  }

  /**
   * Counts a leg. Swings about a threshold that die away quicken exponentially, which is allowed
   * for.
   */
  void begin(double time) {
    if (++count % BLOCK != 0) {
      return;
    }
    double length = time - blockStart;
    boolean quickens = length < 0.9 * lastLength;
    double growth = 2 * Math.log(lastLength / length) / (lastLength + length);
    double ahead =
        quickens && wasQuickening ? Math.expm1(growth * (end - time)) / growth : end - time;
    if (time < end && !(ahead * BLOCK <= HOPELESS_LEGS * length)) {
      throw new SolveException(
          time,
          String.format(
              Locale.ROOT,
              "conditions change without end: %,d times in the last %.2g units of time. Leave a gap between the thresholds that switch a thing on and off, let the rate fade smoothly, or give the change a delay",
              BLOCK,
              length));
    }
    blockStart = time;
    lastLength = length;
    wasQuickening = quickens;
  }
}
