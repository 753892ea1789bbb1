package dev.fepa.lump.internal.checks;

import dev.fepa.lump.Norm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The c that minimises Σ w |x − c|<sup>p</sup> over some values x: their median, their mean, or, as
 * p grows without bound, the middle of the range of those that have any weight.
 */
final class Centres {
  private Centres() {}

  /** The centre when every value counts once. */
  static double of(double[] values, Norm norm) {
    double[] ones = new double[values.length];
    Arrays.fill(ones, 1);
    return of(values, ones, norm);
  }

  /** The weighted centre, or the plain one if nothing has weight. */
  static double of(double[] values, double[] weights, Norm norm) {
    int[] order =
        IntStream.range(0, values.length)
            .filter(i -> weights[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    if (order.length == 0) {
      return of(values, norm);
    }
    double[] x = Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
    double[] w = Arrays.stream(order).mapToDouble(i -> weights[i]).toArray();
    return switch (norm) {
      case ONE -> median(x, w);
      case TWO -> mean(x, w);
      case INFINITY -> halfway(x[0], x[x.length - 1]);
    };
  }

  /** Where a whole interval is nearest, this is its middle. */
  private static double median(double[] sorted, double[] weights) {
    double half = Arrays.stream(weights).sum() / 2;
    int i = 0;
    double below = weights[0];
    while (below < half) {
      below += weights[++i];
    }
    return below == half ? halfway(sorted[i], sorted[i + 1]) : sorted[i];
  }

  /** Summed as shares of offsets from the least value, so that nothing overflows. */
  private static double mean(double[] sorted, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double offset =
        IntStream.range(0, sorted.length)
            .mapToDouble(i -> weights[i] / total * (sorted[i] - sorted[0]))
            .sum();
    return Math.min(sorted[0] + offset, sorted[sorted.length - 1]);
  }

  private static double halfway(double low, double high) {
    return low + (high - low) / 2;
  }
}
