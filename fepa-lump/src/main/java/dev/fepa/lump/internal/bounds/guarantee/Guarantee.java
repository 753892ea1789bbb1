package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.Enclosure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How far any value can be from the full model's solution, at each sample time. However a reported
 * value was computed, its own error is thereby included. Immutable.
 */
public final class Guarantee {
  final OutputRanges ranges;
  private final Supplier<Optional<Obstacle>> obstacle;

  Guarantee(OutputRanges ranges, Supplier<Optional<Obstacle>> obstacle) {
    this.ranges = ranges;
    this.obstacle = obstacle;
  }

  /** By row, the furthest that the true value can be from the reported one. It may be infinite. */
  public double[] errors(Output output, double[] values) {
    double[] errors = ranges.of(output).errors(output.readings(values));
    Arrays.setAll(errors, row -> errors[row] / output.unit());
    return errors;
  }

  /**
   * The largest error as a share of the output's scale, were each enclosure as wide in every row as
   * it gets between them. Only methods that reached the last row count.
   */
  public double worstShare(Output output, double[] values) {
    double[] readings = output.readings(values);
    double error = Doubles.max(ranges.widest().of(output).errors(readings));
    return share(error, output.scaleOfReadings(readings), Doubles.max(readings));
  }

  /** The tightest method that reached the row. */
  public BoundMethod method(int row) {
    return ranges.enclosures().stream()
        .filter(enclosure -> row < enclosure.rows())
        .map(Enclosure::method)
        .min(Comparator.naturalOrder())
        .orElse(BoundMethod.CONSERVATION);
  }

  /** Empty if the guarantee is as tight as was asked. The first call may look at every output. */
  public Optional<Obstacle> obstacle() {
    return obstacle.get();
  }

  /**
   * The error of values with that peak, as a share of their scale. Any agents in an empty class are
   * infinitely too many. What stays at 0 has no share to be off by, unless nothing bounds it at
   * all.
   */
  public static double share(double error, double scale, double peak) {
    boolean isIdle = scale == 0 && Double.isFinite(error) && peak == 0;
    return error == 0 || isIdle ? 0 : error / scale;
  }
}
