package dev.fepa.ode.internal.measure;

import dev.fepa.internal.collect.Indices;
import java.util.function.UnaryOperator;

/** Turns some variables of a system into a row of results. One thread may use it at a time. */
public final class Probe {
  /** All that the row depends on, so that a solve need work out no others. */
  public final int[] variables;

  private final UnaryOperator<double[]> reading;

  public Probe(int[] variables, UnaryOperator<double[]> reading) {
    this.variables = variables;
    this.reading = reading;
  }

  /** The row, from the values of the {@link #variables}. The array may be used again. */
  public double[] read(double[] values) {
    return reading.apply(values);
  }

  /** The row, from a whole state. */
  public double[] readState(double[] state) {
    return read(Indices.select(state, variables));
  }
}
