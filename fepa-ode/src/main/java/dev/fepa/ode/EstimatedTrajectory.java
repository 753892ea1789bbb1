package dev.fepa.ode;

import com.google.common.base.Suppliers;
import dev.fepa.internal.Internal;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Arrays;
import java.util.List;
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
  final Supplier<double[][]> estimates;

  /**
   * Solves for these columns, then these measures.
   *
   * @hidden
   */
  @Internal
  @SuppressWarnings("this-escape") // The rows are read only when an estimate is asked for.
  public EstimatedTrajectory(
      Problem problem, SolveOptions options, List<String> columns, List<Measure> measures) {
    super(problem, options, columns, measures);
    List<Measure> asked = List.copyOf(measures);
    estimates =
        Suppliers.memoize(
            () ->
                ErrorEstimator.overTime(
                    rows(),
                    problem.following(options.timeline()).references(),
                    options,
                    columns,
                    asked));
  }

  /**
   * The same values and estimates.
   *
   * @hidden
   */
  @Internal
  public EstimatedTrajectory(EstimatedTrajectory other) {
    this(other, other.estimates);
  }

  EstimatedTrajectory(Trajectory values, Supplier<double[][]> estimates) {
    super(values);
    this.estimates = estimates;
  }

  /**
   * A new array with about how far each of the column's {@link #values} is off. The first call
   * works out all the estimates.
   *
   * @throws SolveException if the more accurate solve fails
   */
  public final double[] estimatedErrors(String column) {
    int at = indexOf(column);
    return Arrays.stream(estimates.get()).mapToDouble(row -> row[at]).toArray();
  }

  /**
   * About how far the column's {@link #value} is off at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   * @throws SolveException if the more accurate solve fails
   */
  public final double estimatedError(String column, double time) {
    int row = rowAt(time);
    int at = indexOf(column);
    return estimates.get()[row][at];
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }
}
