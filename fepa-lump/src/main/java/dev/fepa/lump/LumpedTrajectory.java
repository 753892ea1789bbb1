package dev.fepa.lump;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.Facades;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Arrays;
import java.util.Optional;

/**
 * The solution of a lumped system, in which each value has a guaranteed error.
 *
 * <pre>{@code
 * LumpedTrajectory trajectory = lumped.solve(100);
 * double idle = trajectory.value("Idle", 50);
 * double error = trajectory.error("Idle", 50); // The original model is within idle ± error.
 * }</pre>
 *
 * <p>An error covers both the lumping and the numerical solve, but not floating-point rounding.
 * Numbers that the lumping took as equal, being a few ulps apart, count as equal here too. All
 * errors are worked out when the first is asked for, at a cost that does not grow with the classes.
 * That work reports to the options' progress listener and stops on interruption.
 *
 * <p>Whatever is only estimated has that word in its name, as {@link #estimatedErrors} has.
 *
 * <p>Serializing works out all errors and estimates. Only {@link #compare()} is lost.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class LumpedTrajectory extends EstimatedTrajectory {
  private final KnownErrors known;

  /** Errors come a column at a time, and may be asked for a row at a time. */
  private final Cache<String, double[]> recent =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(64).build();

  LumpedTrajectory(Problem system, LumpedSolve solve) {
    super(ErrorEstimator.solve(system, solve.options, solve.columns, solve.measures));
    known = new SolvedErrors(this, system, solve);
  }

  LumpedTrajectory(EstimatedTrajectory values, KnownErrors known) {
    super(Facades.open(values));
    this.known = known;
  }

  /**
   * Whether its errors are guaranteed. They are only estimated if the model has a rate law or a
   * fixed state, or the options do more than give rates new numbers at given times. Whatever needs
   * a guarantee then throws a {@link NoGuaranteeException}.
   */
  public boolean hasGuarantee() {
    return known.areProved();
  }

  /** A new array with the most that each of the column's {@link #values} is off by. */
  public double[] errors(String column) {
    return knownErrors(column).clone();
  }

  /** The {@link #errors(String) errors} of a measure that was solved for. */
  public double[] errors(Measure measure) {
    return errors(inside().columnOf(measure));
  }

  /**
   * The most that the column's {@link #value} is off by at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public double error(String column, double time) {
    int row = inside().rowAt(time);
    return knownErrors(column)[row];
  }

  /** The {@link #error(String, double) error} of a measure that was solved for. */
  public double error(Measure measure, double time) {
    return error(inside().columnOf(measure), time);
  }

  /**
   * The largest of all the {@link #errors}, each as a share of its column's {@link #population}. It
   * is infinite if a δ has put agents into an empty class. A throughput that is 0 in every row has
   * no share, and counts only if its error is infinite.
   */
  public double largestError() {
    return columns().stream().mapToDouble(c -> largestShare(c, errors(c))).max().orElse(0);
  }

  /** The largest of all the {@link #estimatedErrors}, as {@link #largestError()} counts them. */
  public double largestEstimatedError() {
    return columns().stream().mapToDouble(c -> largestShare(c, estimatedErrors(c))).max().orElse(0);
  }

  /**
   * The total population of the atoms whose states the column adds up. For a utilisation it is 1,
   * and for a throughput or a network's column its largest magnitude.
   */
  public double population(String column) {
    return known.population(inside().indexOf(column));
  }

  /**
   * What kept the guarantee wide. It is empty if the {@link #largestError()} is proved to be within
   * twice the true one, plus 1e-5, and within any target that the values themselves meet. Otherwise
   * prefer the estimate. Finding its time takes a second solve, unless the step is the default.
   */
  public Optional<Obstacle> obstacle() {
    return known.obstacle();
  }

  /** The method that gave the last row's errors. No earlier row needed a wider one. */
  public BoundMethod method() {
    return known.method(times().length - 1);
  }

  /**
   * The method that gave the errors at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public BoundMethod method(double time) {
    return known.method(inside().rowAt(time));
  }

  /**
   * Solves the full system too, and measures how far off this trajectory really is.
   *
   * @throws dev.fepa.ode.SolveException if that solve fails
   * @throws IllegalStateException if this trajectory was deserialized
   */
  public Comparison compare() {
    return new Comparison(this, known.solveInFull());
  }

  double largestShare(String column, double[] errors) {
    double largest = Arrays.stream(errors).max().orElse(0);
    return Guarantee.share(largest, population(column), Doubles.max(values(column)));
  }

  private double[] knownErrors(String column) {
    double[] errors = recent.getIfPresent(column);
    if (errors == null) {
      errors = known.of(inside().indexOf(column));
      recent.put(column, errors);
    }
    return errors;
  }

  private Object writeReplace() {
    return LumpForm.of(this);
  }
}
