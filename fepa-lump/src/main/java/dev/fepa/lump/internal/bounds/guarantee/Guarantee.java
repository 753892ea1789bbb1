package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How far any value can be from the full model's solution, at each sample time. However a reported
 * value was computed, its own error is thereby included. Immutable.
 */
public final class Guarantee {
  private final Ranges atRows;
  private final Ranges atWidest;
  private final List<Ranges.Finding> findings;
  private final int order;
  private final Supplier<Optional<Obstacle>> obstacle;

  Guarantee(
      Lumped lumped,
      Timeline<double[]> rates,
      double[] times,
      List<Ranges.Finding> findings,
      int order,
      Supplier<Optional<Obstacle>> obstacle) {
    this.findings = List.copyOf(findings);
    this.order = order;
    this.obstacle = obstacle;
    atRows = new Ranges(lumped, rates, times, this.findings, false);
    atWidest = new Ranges(lumped, rates, times, this.findings, true);
  }

  /** By row, the furthest that the true value can be from the reported one. It may be infinite. */
  public double[] errors(BoundedQuantity reading, double[] reported) {
    return errors(atRows.of(reading), reported);
  }

  /**
   * The largest error as a share of the reading's scale, were each enclosure as wide in every row
   * as it gets between them. Only methods that reached the last row count.
   */
  public double worstShare(BoundedQuantity reading, double[] reported) {
    double error = Doubles.max(errors(atWidest.of(reading), reported));
    return share(error, scale(reading, reported), Doubles.max(reported));
  }

  /** The tightest method that reached the row. */
  public BoundMethod method(int row) {
    return findings.stream()
        .map(Ranges.Finding::enclosure)
        .filter(enclosure -> row < enclosure.rows())
        .map(Enclosure::method)
        .min(Comparator.naturalOrder())
        .orElse(BoundMethod.CONSERVATION);
  }

  /** The highest order of the corrected solutions that were enclosed. */
  public int order() {
    return order;
  }

  /** Empty if the guarantee is as tight as was asked. The first call may look at every reading. */
  public Optional<Obstacle> obstacle() {
    return obstacle.get();
  }

  /** As shares of its scale: the least that a reading's largest true error is, and its errors. */
  static final class Bracket {
    final double least;
    final double[] errors;

    private Bracket(double least, double[] errors) {
      this.least = least;
      this.errors = errors;
    }
  }

  Bracket bracket(BoundedQuantity reading, double[] reported) {
    Range range = atRows.of(reading);
    double scale = scale(reading, reported);
    double least = 0;
    for (int row = 0; row < reported.length; row++) {
      least =
          Math.max(
              least, Math.max(range.low[row] - reported[row], reported[row] - range.high[row]));
    }
    double peak = Doubles.max(reported);
    return new Bracket(
        share(least, scale, peak),
        Arrays.stream(errors(range, reported)).map(error -> share(error, scale, peak)).toArray());
  }

  private double scale(BoundedQuantity reading, double[] reported) {
    return reading.states.length > 0
        ? atRows.populationOfAtoms(reading.states)
        : Doubles.max(reported);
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

  private static double[] errors(Range range, double[] reported) {
    double[] errors = new double[reported.length];
    Arrays.setAll(
        errors,
        row ->
            Math.max(
                Math.abs(reported[row] - range.low[row]),
                Math.abs(range.high[row] - reported[row])));
    return errors;
  }
}
