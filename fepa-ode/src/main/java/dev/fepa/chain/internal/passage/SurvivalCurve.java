package dev.fepa.chain.internal.passage;

import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import java.util.Arrays;

/**
 * The chance that a stay still lasts, as cubic pieces, each through four evenly spaced values.
 * Piece i runs from {@code times[i]} to the next, and has the values from 3i to 3i + 3.
 *
 * @param rest the chance of staying for good
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SurvivalCurve(double[] times, double[] values, double rest)
    implements StayDistribution {

  /** Writes the stable form. */
  public void write(FormWriter out) {
    out.numbers(times).numbers(values).number(rest);
  }

  public static SurvivalCurve read(FormReader in) {
    double[] times = in.times();
    return new SurvivalCurve(
        times, in.numbers(3 * times.length - 2), Checks.nonNegative(in.number(), "A chance"));
  }

  @Override
  public double cdf(double time) {
    int found = Arrays.binarySearch(times, time);
    int piece = found >= 0 ? found : -found - 2;
    if (piece == times.length - 1) {
      return 1 - rest;
    }
    double u = 3 * (time - times[piece]) / (times[piece + 1] - times[piece]);
    int at = 3 * piece;
    double survival =
        (u - 1) * (u - 2) * (values[at + 3] * u - values[at] * (u - 3)) / 6
            + u * (u - 3) * (values[at + 1] * (u - 2) - values[at + 2] * (u - 1)) / 2;
    return Math.max(0, Math.min(1 - survival, 1 - rest));
  }

  /** The integral of the curve. Simpson's 3/8 rule is exact for a cubic. */
  @Override
  public double mean() {
    double sum = 0;
    for (int i = 0, at = 0; i + 1 < times.length; i++, at += 3) {
      double height = values[at] + 3 * (values[at + 1] + values[at + 2]) + values[at + 3];
      sum += (times[i + 1] - times[i]) * height / 8;
    }
    return rest > 0 ? Double.POSITIVE_INFINITY : sum;
  }
}
