package dev.fepa.ode.internal.equations;

import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Reads a row of {@link Observable}s. One thread may use it at a time. */
public final class Probe {
  /** All that the row depends on, so that a solve need work out no others. */
  public final int[] variables;

  private final List<Observable> observables;
  private final IntFunction<String> names;

  /** Whether the row is just the {@link #variables}. */
  public final boolean isPlain;

  private final Point point = new Point();
  private final double[] row;

  /** Room to put each of the variables in its place. It is empty if they are in place as it is. */
  private final double[] scattered;

  /** The names, by position, are for messages. */
  public Probe(List<Observable> observables, IntFunction<String> names) {
    this.observables = observables;
    this.names = names;
    isPlain = observables.stream().allMatch(Observable.Variable.class::isInstance);
    BitSet read = new BitSet();
    if (isPlain) {
      variables = observables.stream().mapToInt(o -> ((Observable.Variable) o).index()).toArray();
    } else {
      observables.forEach(observable -> observable.markVariables(read));
      variables = read.stream().toArray();
    }
    row = new double[isPlain ? 0 : observables.size()];
    scattered = new double[read.length() > variables.length ? read.length() : 0];
  }

  /** The row, from the values of the {@link #variables}. The array may be used again. */
  public double[] read(double time, double[] values) {
    if (isPlain) {
      return values;
    }
    for (int i = 0; scattered.length > 0 && i < variables.length; i++) {
      scattered[variables[i]] = values[i];
    }
    return readState(time, scattered.length > 0 ? scattered : values);
  }

  /** The row, from a whole state. The array may be used again. */
  public double[] readState(double time, double[] state) {
    return readState(time, state, Blend.NONE);
  }

  /** The same where the state may slide. */
  public double[] readState(double time, double[] state, Blend blend) {
    if (isPlain) {
      return Indices.select(state, variables);
    }
    point.moveTo(time, state, blend.corners(time, state));
    for (int i = 0; i < row.length; i++) {
      row[i] = observables.get(i).value(point);
      if (!Double.isFinite(row[i]) && !(observables.get(i) instanceof Observable.Stated)) {
        throw new ArithmeticException(
            names.apply(i)
                + " overflows or has no value. Look for a division by 0, or scale the model's units");
      }
    }
    return row;
  }

  /** The row with the clock held at 0, as it is in a steady state. */
  public double[] readState(double[] state) {
    return readState(0, state);
  }

  /** A new array with the slope of each entry, at a point that has been varied. */
  public double[] slopes(Point at) {
    double[] slopes = new double[observables.size()];
    Arrays.setAll(slopes, i -> observables.get(i).slope(at));
    return slopes;
  }

  /** What a message calls an entry. */
  public String name(int entry) {
    return names.apply(entry);
  }
}
