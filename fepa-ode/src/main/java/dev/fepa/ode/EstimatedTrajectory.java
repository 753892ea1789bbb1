package dev.fepa.ode;

import dev.fepa.internal.Facades;
import dev.fepa.ode.internal.measure.SampledRows;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A solution in which each value has an estimated error. Get one from {@link
 * FluidSystem#estimate(SolveOptions)}.
 *
 * <p>An estimate is the distance to a far more accurate solution of the original model, so it
 * covers both a lumping and the numerical solve. It is no guarantee: the true error may be a little
 * larger or smaller. Serializing works out all the estimates.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public class EstimatedTrajectory extends Trajectory {
  static {
    Facades.register(EstimatedTrajectory.class, EstimatedTrajectory::new);
  }

  final Supplier<double[][]> estimates;

  /**
   * Rows that have estimates.
   *
   * @hidden
   */
  protected EstimatedTrajectory(SampledRows samples) {
    super(samples);
    estimates = Objects.requireNonNull(samples.estimates);
  }

  /**
   * A new array with about how far each of the column's {@link #values} is off. The first call
   * works out all the estimates.
   *
   * @throws SolveException if the more accurate solve fails
   */
  public final double[] estimatedErrors(String column) {
    int at = samples.indexOf(column);
    return Arrays.stream(estimates.get()).mapToDouble(row -> row[at]).toArray();
  }

  /** The {@link #estimatedErrors(String) estimated errors} of a measure that was solved for. */
  public final double[] estimatedErrors(Measure measure) {
    return estimatedErrors(samples.columnOf(measure));
  }

  /**
   * About how far the column's {@link #value} is off at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   * @throws SolveException if the more accurate solve fails
   */
  public final double estimatedError(String column, double time) {
    int row = samples.rowAt(time);
    int at = samples.indexOf(column);
    return estimates.get()[row][at];
  }

  /**
   * The {@link #estimatedError(String, double) estimated error} of a measure that was solved for.
   */
  public final double estimatedError(Measure measure, double time) {
    return estimatedError(samples.columnOf(measure), time);
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }
}
