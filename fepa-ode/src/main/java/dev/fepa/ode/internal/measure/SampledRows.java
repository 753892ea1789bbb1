package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a solution, under the names of their columns. Its arrays are never written. */
public final class SampledRows {
  public final ImmutableList<String> columns;
  public final double[] times;
  public final double[][] rows;
  public final ImmutableList<String> warnings;

  /** What the column at each position adds up. */
  public final IntFunction<List<String>> statesOf;

  /** About how far each value is off, by row. Null unless that was asked for. */
  public final @Nullable Supplier<double[][]> estimates;

  private final Map<String, Integer> index;

  public SampledRows(TimeSolve solve, double[] times) {
    this(solve.names(), solve.statesOf(), times, solve::sample);
  }

  /** Keeps the rows that a solve gives to a listener. */
  public SampledRows(
      List<String> columns,
      IntFunction<List<String>> statesOf,
      double[] times,
      Consumer<RowListener> solve) {
    this.statesOf = statesOf;
    this.columns = ImmutableList.copyOf(columns);
    this.times = times;
    estimates = null;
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
    rows = kept.toArray(double[][]::new);
    warnings = ImmutableList.copyOf(heard);
  }

  /** The same rows, with estimates. */
  public SampledRows(SampledRows other, Supplier<double[][]> estimates) {
    columns = other.columns;
    index = other.index;
    statesOf = other.statesOf;
    times = other.times;
    rows = other.rows;
    warnings = other.warnings;
    this.estimates = estimates;
  }

  /** The position of a column. */
  public int indexOf(String column) {
    Integer at = index.get(column);
    if (at == null) {
      throw new IllegalArgumentException(
          "The trajectory has no column named "
              + column
              + ". Solve for a state or species with SolveOptions.only(...), and for a measure with solve(options, measures)");
    }
    return at;
  }

  /** The name of a measure's column, if no other column has it too. */
  public String columnOf(Measure measure) {
    return columnOf(columns, measure);
  }

  /** The same among these columns. */
  public static String columnOf(List<String> columns, Measure measure) {
    String name = measure.toString();
    checkArgument(
        columns.lastIndexOf(name) == columns.indexOf(name),
        "Two columns are named %s. Give the measure a name of its own",
        name);
    return name;
  }

  /** The row at a time, give or take rounding. */
  public int rowAt(double time) {
    double slack = 1e-12 * Math.abs(time);
    int found = Arrays.binarySearch(times, time - slack);
    int row = found >= 0 ? found : -found - 1;
    if (row == times.length || !(times[row] <= time + slack)) {
      throw new IllegalArgumentException(
          "No row has the time " + time + ". Choose one of times(), or solve with another step");
    }
    return row;
  }
}
