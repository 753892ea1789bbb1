package dev.fepa.lump;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import dev.fepa.lump.internal.guarantee.Columns;
import dev.fepa.lump.internal.guarantee.Guarantee;
import dev.fepa.lump.internal.guarantee.Guarantees;
import dev.fepa.lump.internal.guarantee.Reading;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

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
 * errors are worked out, without solving the full system, when the first is asked for. That work
 * reports to the options' progress listener and stops on interruption.
 */
public final class LumpedTrajectory extends EstimatedTrajectory {
  private final Columns meaning;
  private final SolveOptions options;
  private final Supplier<Guarantee> guarantee;

  /** Errors come a column at a time, and may be asked for a row at a time. */
  private final Cache<String, double[]> recent =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(64).build();

  LumpedTrajectory(
      List<String> names,
      SolveOptions options,
      Consumer<RowListener> solve,
      UnaryOperator<double[][]> estimator,
      Columns meaning,
      Guarantees guarantees) {
    super(names, options.times(), solve, estimator);
    this.meaning = meaning;
    this.options = options;
    guarantee =
        Suppliers.memoize(
            () ->
                guarantees.tighten(
                    Lists.transform(names, this::reading), i -> values(names.get(i)), 0));
  }

  /** A new array with the most that each of the column's {@link #values} is off by. */
  public double[] errors(String column) {
    return knownErrors(column).clone();
  }

  /**
   * The most that the column's {@link #value} is off by at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public double error(String column, double time) {
    int row = rowAt(time);
    return knownErrors(column)[row];
  }

  /** The largest of all the {@link #errors}, each as a share of its column's population. */
  public double largestError() {
    return columns().stream().mapToDouble(c -> largestShare(c, errors(c))).max().orElse(0);
  }

  /** The largest of all the {@link #estimatedErrors}, as {@link #largestError()} counts them. */
  public double largestEstimatedError() {
    return columns().stream().mapToDouble(c -> largestShare(c, estimatedErrors(c))).max().orElse(0);
  }

  /** The total population of the atoms whose states the column adds up. */
  public double population(String column) {
    return meaning.population(stateOf(column));
  }

  /** The method that gave the last row's errors. No earlier row needed a wider one. */
  public BoundMethod method() {
    return method(options.end());
  }

  /**
   * The method that gave the errors at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public BoundMethod method(double time) {
    int row = rowAt(time);
    return guarantee.get().method(row);
  }

  /**
   * Solves the full system too, and measures how far off this trajectory really is.
   *
   * @throws dev.fepa.ode.SolveException if that solve fails
   */
  public Comparison compare() {
    int[] states = columns().stream().mapToInt(this::stateOf).toArray();
    return new Comparison(
        this, new Trajectory(columns(), times(), rows -> meaning.solveFull(options, states, rows)));
  }

  double largestShare(String column, double[] errors) {
    double largest = Arrays.stream(errors).max().orElse(0);
    return largest == 0 ? 0 : largest / population(column);
  }

  private double[] knownErrors(String column) {
    double[] errors = recent.getIfPresent(column);
    if (errors == null) {
      Reading reading = reading(column);
      errors = guarantee.get().errors(reading, values(column));
      recent.put(column, errors);
    }
    return errors;
  }

  private Reading reading(String column) {
    return meaning.reading(stateOf(column));
  }

  private int stateOf(String column) {
    return meaning.state(columns().get(indexOf(column)));
  }
}
