package dev.fepa.ode;

import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A solution at its sample times, read by column name. It is immutable. */
@SuppressWarnings("serial") // Only its stable form is written.
public class Trajectory extends Facade<SampledRows> implements Serializable {
  static {
    Facades.register(Trajectory.class, Trajectory::new);
  }

  final SampledRows samples;

  Trajectory(SampledRows samples) {
    this.samples = samples;
  }

  /** Solves a problem for these columns, then these measures. */
  Trajectory(Problem problem, SolveOptions options, List<String> columns, List<Measure> measures) {
    this(new SampledRows(new TimeSolve(problem, options, columns, measures), options.times()));
  }

  /** Sentences for the user about values that should not be taken as they stand. Usually none. */
  public final List<String> warnings() {
    return samples.warnings;
  }

  /** The names of the columns, in order. */
  public final List<String> columns() {
    return samples.columns;
  }

  /**
   * The states or species that a column adds up, as {@link FluidSystem#statesOf} gives them. A
   * measure gives its own name alone.
   */
  public final List<String> statesOf(String column) {
    return samples.statesOf.apply(samples.indexOf(column));
  }

  /** A new array with the time of each row. */
  public final double[] times() {
    return samples.times.clone();
  }

  /** A new array with the column's value at each of the {@link #times()}. */
  public final double[] values(String column) {
    int at = samples.indexOf(column);
    return Arrays.stream(samples.rows).mapToDouble(row -> row[at]).toArray();
  }

  /** The {@link #values(String) values} of a measure that was solved for. */
  public final double[] values(Measure measure) {
    return values(samples.columnOf(measure));
  }

  /**
   * The column's value at one of the {@link #times()}.
   *
   * @throws IllegalArgumentException if no row has that time
   */
  public final double value(String column, double time) {
    return samples.rows[samples.rowAt(time)][samples.indexOf(column)];
  }

  /** The {@link #value(String, double) value} of a measure that was solved for. */
  public final double value(Measure measure, double time) {
    return value(samples.columnOf(measure), time);
  }

  /** The column's value at the end. */
  public final double last(String column) {
    return samples.rows[samples.rows.length - 1][samples.indexOf(column)];
  }

  /** The value at the end of a measure that was solved for. */
  public final double last(Measure measure) {
    return last(samples.columnOf(measure));
  }

  /** Such as "101 rows from t = 0.0 to 10.0 of S, I, R". */
  @Override
  public String toString() {
    double[] times = samples.times;
    return "%s rows from t = %s to %s of %s"
        .formatted(times.length, times[0], times[times.length - 1], Checks.brief(columns()));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected final SampledRows inside() {
    return samples;
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
