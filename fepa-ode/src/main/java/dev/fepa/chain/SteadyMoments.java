package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.Measure;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The chain's means and standard deviations in the long run. It is immutable. */
@SuppressWarnings("serial") // Only its stable form is written.
public class SteadyMoments implements Serializable {
  private final List<String> columns;
  private final Map<String, Integer> index = new HashMap<>();
  final MeansAndDeviations moments;

  private final List<String> warnings;

  /** Those of the last columns. A stored result has only their names. */
  final List<Measure> measures;

  SteadyMoments(
      List<String> columns,
      List<Measure> measures,
      MeansAndDeviations moments,
      List<String> warnings) {
    this.measures = List.copyOf(measures);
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

  /**
   * The {@link #mean(String)} of a measure that was asked for.
   *
   * @throws IllegalArgumentException also if this result was serialized, and a column with other
   *     values has the measure's name
   */
  public final double mean(Measure measure) {
    return moments.mean()[indexOf(measure)];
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
    return moments.sd()[indexOf(measure)];
  }

  /** What a user should be told: that linear noise gave a deviation too small to have a digit. */
  public List<String> warnings() {
    return warnings;
  }

  final int indexOf(Measure measure) {
    int asked = measures.indexOf(measure);
    if (asked >= 0) {
      return checkDefined(columns.size() - measures.size() + asked);
    }
    String name = measure.toString();
    int first = indexOf(name);
    checkArgument(
        IntStream.range(first, columns.size())
            .filter(c -> columns.get(c).equals(name))
            .allMatch(
                c ->
                    moments.mean()[c] == moments.mean()[first]
                        && Double.compare(moments.sd()[c], moments.sd()[first]) == 0),
        "Two columns are named %s. Give the measure a name of its own",
        name);
    return first;
  }

  final int indexOf(String column) {
    Integer at = index.get(column);
    if (at == null) {
      throw new IllegalArgumentException(
          "The result has no column named " + column + ". Ask for it as a measure");
    }
    return checkDefined(at);
  }

  private int checkDefined(int at) {
    checkArgument(
        !Double.isNaN(moments.mean()[at]),
        "%s is undefined, because in the long run nobody enters and leaves these states",
        columns.get(at));
    return at;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
