package dev.fepa.lump;

import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.Locale;

/**
 * A lumped trajectory beside that of the full system. Make one with {@link
 * LumpedTrajectory#compare()}.
 *
 * <p>Its errors are measured, not guaranteed: the full system is solved numerically too, at a
 * hundredth of the tolerance.
 */
public final class Comparison {
  private final LumpedTrajectory lumped;
  private final Trajectory full;

  Comparison(LumpedTrajectory lumped, Trajectory full) {
    this.lumped = lumped;
    this.full = full;
  }

  /** The solution of the full system, added up into the lumped trajectory's columns. */
  public Trajectory full() {
    return full;
  }

  /** A new array with the distance between the two solutions at each time. */
  public double[] errors(String column) {
    double[] reported = lumped.values(column);
    double[] errors = full.values(column);
    Arrays.setAll(errors, row -> Math.abs(errors[row] - reported[row]));
    return errors;
  }

  /** The largest of all the {@link #errors}, each as a share of its column's population. */
  public double largestError() {
    return full.columns().stream()
        .mapToDouble(column -> lumped.largestShare(column, errors(column)))
        .max()
        .orElse(0);
  }

  /** Such as "Measured error of 0.0123% over 4 columns". */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Measured error of %.3g%% over %d columns",
        100 * largestError(),
        full.columns().size());
  }
}
