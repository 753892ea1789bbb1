package dev.fepa.ode;

import com.google.common.collect.ImmutableList;
import dev.fepa.internal.Internal;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** A solution at its sample times, read by column name. It is immutable. */
@SuppressWarnings("serial") // Only its stable form is written.
public class Trajectory implements Serializable {
  private final ImmutableList<String> columns;
  private final Map<String, Integer> index;
  private final IntFunction<List<String>> statesOf;
  private final double[] times;
  private final List<double[]> rows;
  private final ImmutableList<String> warnings;

  /**
   * Keeps the rows that a solve gives to a listener.
   *
   * @hidden
   */
  @Internal
  public Trajectory(List<String> columns, double[] times, Consumer<RowListener> solve) {
    this(columns, column -> List.of(columns.get(column)), times, solve);
  }

  /** Solves a problem for these columns, then these measures. */
  Trajectory(Problem problem, SolveOptions options, List<String> columns, List<Measure> measures) {
    this(new TimeSolve(problem, options, columns, measures), options);
  }

  Trajectory(TimeSolve solve, SolveOptions options) {
    this(solve.names(), solve.statesOf(), options.times(), solve::sample);
  }

  /** The function gives what the column at each position adds up. */
  Trajectory(
      List<String> columns,
      IntFunction<List<String>> statesOf,
      double[] times,
      Consumer<RowListener> solve) {
    this.statesOf = statesOf;
    this.columns = ImmutableList.copyOf(columns);
    this.times = times;
    index = new HashMap<>();
    for (int column = 0; column < columns.size(); column++) {
      index.putIfAbsent(columns.get(column), column);
    }
    List<double[]> kept = new ArrayList<>();
    Set<String> heard = new LinkedHashSet<>();
    solve.accept(
        new RowListener() {
          @Override
          public void row(double time, double[] values) {
            kept.add(values.clone());
          }

          @Override
          public void warning(String message) {
            heard.add(message);
          }
        });
    rows = kept;
    warnings = ImmutableList.copyOf(heard);
  }

  Trajectory(Trajectory other) {
    columns = other.columns;
    index = other.index;
    statesOf = other.statesOf;
    times = other.times;
    rows = other.rows;
    warnings = other.warnings;
  }

  /** Sentences for the user about values that should not be taken as they stand. Usually none. */
  public final List<String> warnings() {
    return warnings;
  }

  /** The names of the columns, in order. */
  public final List<String> columns() {
    return columns;
  }

  /**
   * The states or species that a column adds up, as {@link FluidSystem#statesOf} gives them. A
   * measure gives its own name alone.
   */
  public final List<String> statesOf(String column) {
    return statesOf.apply(indexOf(column));
  }

  /** A new array with the time of each row. */
  public final double[] times() {
    return times.clone();
  }

  /** A new array with the column's value at each of the {@link #times()}. */
  public final double[] values(String column) {
    int at = indexOf(column);
    return rows.stream().mapToDouble(row -> row[at]).toArray();
  }

  /**
   * The column's value at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public final double value(String column, double time) {
    return rows.get(rowAt(time))[indexOf(column)];
  }

  /** The column's value at the end. */
  public final double last(String column) {
    return rows.get(rows.size() - 1)[indexOf(column)];
  }

  /** The rows, which must not be written. */
  final double[][] rows() {
    return rows.toArray(double[][]::new);
  }

  /**
   * The position of a column.
   *
   * @hidden
   */
  @Internal
  protected final int indexOf(String column) {
    Integer at = index.get(column);
    if (at == null) {
      throw new IllegalArgumentException("The trajectory has no column named " + column);
    }
    return at;
  }

  /**
   * The row at a time, give or take rounding.
   *
   * @hidden
   */
  @Internal
  protected final int rowAt(double time) {
    double slack = 1e-12 * Math.abs(time);
    int found = Arrays.binarySearch(times, time - slack);
    int row = found >= 0 ? found : -found - 1;
    if (row == times.length || !(times[row] <= time + slack)) {
      throw new IllegalArgumentException(
          "No row has the time " + time + ". Choose one of times(), or solve with another step");
    }
    return row;
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
