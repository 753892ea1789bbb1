package dev.fepa.ode;

import java.util.List;

/**
 * The state that a system's solution tends to, read by column or by measure. It is immutable. Get
 * one from {@link FluidSystem#steadyState()}.
 */
public final class SteadyState {
  private final FluidSystem system;
  private final double[] variables;

  SteadyState(FluidSystem system, double[] variables) {
    this.system = system;
    this.variables = variables;
  }

  /** The names of the columns, in order: those of {@link FluidSystem#columns()}. */
  public List<String> columns() {
    return system.columns();
  }

  /**
   * The value of a column. After OFL or forward lumping that is the sum of a block.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double value(String column) {
    return variables[system.variableOf(column)];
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
    return system.meter(measures).read(variables);
  }
}
