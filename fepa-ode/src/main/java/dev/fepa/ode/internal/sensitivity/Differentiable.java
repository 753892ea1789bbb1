package dev.fepa.ode.internal.sensitivity;

import dev.fepa.Parameter;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.List;
import java.util.Map;

/** The full system of a model or network, where some parameters have values. It is immutable. */
public interface Differentiable {
  /**
   * How the numbers move with a parameter.
   *
   * @param rates by flow or reaction
   * @param weights those of a network's observables
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Direction(double[] rates, double[] initial, double[] weights) {}

  /** The derivatives of some columns and measures. One thread may use it. */
  interface Outputs {
    /** The variables that they depend on. */
    int[] variables();

    /** A new array with each derivative at the state x, which moves by s. */
    double[] read(double[] x, double[] s, Direction direction);
  }

  Variation variation();

  /** The system with these values in place of any that it has, which change no population. */
  Differentiable under(Map<Parameter, Double> values);

  Dynamics dynamics();

  /** By flow or reaction. The array must not be written. */
  double[] rates();

  Direction direction(Parameter parameter);

  /**
   * The columns, then the measures.
   *
   * @param columns the columns of the full system that each one adds up
   */
  Outputs outputs(List<List<String>> columns, List<Measure> measures);
}
