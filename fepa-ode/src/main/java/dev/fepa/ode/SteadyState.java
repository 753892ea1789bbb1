package dev.fepa.ode;

import dev.fepa.ode.internal.measure.Readout;
import java.util.List;

/**
 * The state that a system's solution tends to, read by column or by measure. It is immutable. Get
 * one from {@link FluidSystem#steadyState()}.
 */
public final class SteadyState {
  private final Readout readout;
  private final double[] variables;

  SteadyState(Readout readout, double[] variables) {
    this.readout = readout;
    this.variables = variables;
  }

  /** The names of the columns, in order: those of {@link FluidSystem#columns()}. */
  public List<String> columns() {
    return readout.columns();
  }

  /**
   * The value of a column. After OFL or forward lumping that is the sum of a block.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double value(String column) {
    return readout.probe(List.of(column), List.of()).readState(variables)[0];
  }

  /**
   * The value of a measure, in time linear in the original model.
   *
   * @throws IllegalArgumentException if the measure names a state or action that the model lacks,
   *     is not preserved by the lumping, or is the response time of states that nobody passes
   *     through
   */
  public double value(Measure measure) {
    return values(List.of(measure))[0];
  }

  /** A new array with the {@link #value(Measure)} of each, from one pass over the model. */
  public double[] values(List<Measure> measures) {
    return readout.probe(List.of(), measures).readState(variables);
  }
}
