package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.measure.SampledRows;
import java.util.List;

/**
 * The lowest and highest values that were found among the solutions that an {@link Uncertainty}
 * allows. Some solution reaches each, up to the solver's error, but others may go further.
 * Immutable.
 */
public sealed class Extremes permits Band {
  private final Trajectory solution;
  private final Hull found;

  Extremes(Trajectory solution, Hull found) {
    this.solution = solution;
    this.found = found;
  }

  /** The solution at the system's own values. It has the columns and the times of the extremes. */
  public final Trajectory solution() {
    return solution;
  }

  /** A new array with the column's lowest value that was found at each time. */
  public final double[] lowest(String column) {
    return found.get(indexOf(column)).low.clone();
  }

  /** A new array with the column's highest value that was found at each time. */
  public final double[] highest(String column) {
    return found.get(indexOf(column)).high.clone();
  }

  /** The {@link #lowest(String)} values of a measure. */
  public final double[] lowest(Measure measure) {
    return lowest(columnOf(measure));
  }

  /** The {@link #highest(String)} values of a measure. */
  public final double[] highest(Measure measure) {
    return highest(columnOf(measure));
  }

  final String columnOf(Measure measure) {
    return SampledRows.columnOf(solution.columns(), measure);
  }

  final int indexOf(String column) {
    return indexOf(solution.columns(), column);
  }

  static int indexOf(List<String> columns, String column) {
    int index = columns.indexOf(column);
    checkArgument(index >= 0, "There is no column named %s", column);
    return index;
  }
}
