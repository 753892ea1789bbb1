package dev.fepa.lump.internal.bounds.guarantee;

import dev.fepa.lump.internal.bounds.Range;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What an enclosure proves of the errors of some reported values, as shares of their scales.
 *
 * @param least their largest true error is no less, since they lie that far outside it
 * @param errors by row, the most that they are off by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Bracket(double least, double[] errors) {
  /** An error of this share is too small to be worth a tighter bound. */
  private static final double NEGLIGIBLE = 1e-5;

  /** For no values. */
  public static Bracket none(int rows) {
    return new Bracket(0, new double[rows]);
  }

  /** For values with that scale and that peak, whose true ones lie in the range. */
  public static Bracket of(Range range, double[] values, double scale, double peak) {
    return new Bracket(
        Guarantee.share(range.gap(values), scale, peak),
        Arrays.stream(range.errors(values))
            .map(error -> Guarantee.share(error, scale, peak))
            .toArray());
  }

  /** For the values of both. An empty class's error is known exactly, and excuses no other. */
  public Bracket and(Bracket other) {
    if (!Double.isFinite(other.least)) {
      return this;
    }
    double[] larger = new double[errors.length];
    Arrays.setAll(larger, row -> Math.max(errors[row], other.errors[row]));
    return new Bracket(Math.max(least, other.least), larger);
  }

  /** The most that an error may be, to be proved within twice the largest true one. */
  double allowed() {
    return 2 * least + NEGLIGIBLE;
  }

  /** The first row whose error is more than is {@link #allowed}. */
  public OptionalInt firstWideRow() {
    return IntStream.range(0, errors.length).filter(row -> !(errors[row] <= allowed())).findFirst();
  }
}
