package dev.fepa.chain;

import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.internal.Facades;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.measure.SampledRows;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The chain's means and standard deviations over time. Both have the columns that the options
 * chose, and then one for each measure, named by its {@code toString()}. It is immutable.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public class Moments implements Serializable {
  private final Trajectory mean;
  private final Trajectory sd;
  private final List<String> warnings;

  Moments(
      List<String> columns, double[] times, List<MeansAndDeviations> rows, List<String> warnings) {
    this(
        table(columns, times, row -> rows.get(row).mean()),
        table(columns, times, row -> rows.get(row).sd()),
        warnings);
  }

  Moments(Trajectory mean, Trajectory sd, List<String> warnings) {
    this.mean = mean;
    this.sd = sd;
    this.warnings = List.copyOf(warnings);
  }

  static Trajectory table(List<String> columns, double[] times, IntFunction<double[]> values) {
    return Facades.wrap(
        Trajectory.class,
        new SampledRows(
            columns,
            column -> List.of(columns.get(column)),
            times,
            listener -> {
              for (int row = 0; row < times.length; row++) {
                listener.row(times[row], values.apply(row));
              }
            }));
  }

  /** The mean of each column. */
  public final Trajectory mean() {
    return mean;
  }

  /**
   * The standard deviation of each column: how far one run of the chain strays from the mean. That
   * of a throughput is of its rate at that moment.
   */
  public final Trajectory sd() {
    return sd;
  }

  /** What a user should be told: that linear noise gave a deviation too small to have a digit. */
  public final List<String> warnings() {
    return warnings;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
