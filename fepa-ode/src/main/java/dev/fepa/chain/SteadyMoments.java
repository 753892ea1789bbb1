package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.SampledRows;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The chain's means and standard deviations in the long run. It is immutable. */
@SuppressWarnings("serial") // Only its stable form is written.
public class SteadyMoments implements Serializable {
  private final List<String> columns;
  private final Map<String, Integer> index = new HashMap<>();
  final MeansAndDeviations moments;

  private final List<String> warnings;

  SteadyMoments(List<String> columns, MeansAndDeviations moments, List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.columns = columns;
    this.moments = moments;
    for (int column = 0; column < columns.size(); column++) {
      index.putIfAbsent(columns.get(column), column);
    }
  }

  /** The system's columns, and then the {@code toString()} of each measure that was asked for. */
  public final List<String> columns() {
    return columns;
  }

  /**
   * The mean of a column. A response time is the mean population over the mean flow through it.
   *
   * @throws IllegalArgumentException if there is no such column, or it is the response time of
   *     states that nobody passes through
   */
  public final double mean(String column) {
    return moments.mean()[indexOf(column)];
  }

  /** The {@link #mean(String)} of a measure that was asked for, under a name of its own. */
  public final double mean(Measure measure) {
    return mean(columnOf(measure));
  }

  /**
   * The standard deviation of a column. It is NaN for a response time, which is a ratio of two
   * means: its spread comes from a {@link Passage}.
   */
  public final double sd(String column) {
    return moments.sd()[indexOf(column)];
  }

  /** The {@link #sd(String)} of a measure that was asked for. */
  public final double sd(Measure measure) {
    return sd(columnOf(measure));
  }

  /** What a user should be told: that linear noise gave a deviation too small to have a digit. */
  public List<String> warnings() {
    return warnings;
  }

  final String columnOf(Measure measure) {
    return SampledRows.columnOf(columns, measure);
  }

  final int indexOf(String column) {
    Integer at = index.get(column);
    if (at == null) {
      throw new IllegalArgumentException(
          "The result has no column named " + column + ". Ask for it as a measure");
    }
    checkArgument(
        !Double.isNaN(moments.mean()[at]),
        "%s is undefined, because in the long run nobody enters and leaves these states",
        column);
    return at;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
