package dev.fepa.lump;

import dev.fepa.lump.internal.bounds.band.BandSearch;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Trajectory;

/**
 * Limits that every solution of an {@link Uncertainty} is proved to keep to. They cover the
 * numerical solve, but not floating-point rounding. The true extremes lie between {@link #low} and
 * {@link #lowest}, and between {@link #highest} and {@link #high}. Immutable.
 */
public final class Band extends Extremes {
  private final BandSearch.Result result;

  Band(Trajectory solution, BandSearch.Result result) {
    super(solution, result.inner());
    this.result = result;
  }

  /** A new array with a value for each time that no solution falls below. It may be infinite. */
  public double[] low(String column) {
    return result.outer().get(indexOf(column)).low.clone();
  }

  /** A new array with a value for each time that no solution exceeds. It may be infinite. */
  public double[] high(String column) {
    return result.outer().get(indexOf(column)).high.clone();
  }

  /** The {@link #low(String)} limits of a measure. */
  public double[] low(Measure measure) {
    return low(columnOf(measure));
  }

  /** The {@link #high(String)} limits of a measure. */
  public double[] high(Measure measure) {
    return high(columnOf(measure));
  }

  /**
   * At most how many times as wide as the true range the band is, in its worst column and row. A
   * range counts as at least 1% of its column's widest, and 0.01% of the column's peak.
   */
  public double widthRatio() {
    return 1 + 2 * result.excess();
  }

  /**
   * Whether the {@link #widthRatio()} came down to 1.2, but for any lumping's error, before the
   * work ran out.
   */
  public boolean isTight() {
    return result.isTight();
  }
}
