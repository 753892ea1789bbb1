package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.SolveWarnings;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.sensitivity.Perturbation;
import dev.fepa.ode.internal.sensitivity.SensitivitySolve;
import java.util.ArrayList;
import java.util.List;

/**
 * A solution with the derivatives of its columns in some parameters. It is immutable. Get one from
 * {@link FluidSystem#sensitivities}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SensitivityTrajectory extends Trajectory {
  private final List<Parameter> parameters;

  /** By row, parameter and column. */
  final List<double[][]> derivatives;

  /**
   * What cannot be given is refused before anything is solved. A lumped system or a caller's
   * integrator gives values of its own, and otherwise they come with the derivatives.
   */
  static SensitivityTrajectory solve(
      Problem problem,
      SolveOptions options,
      List<String> columns,
      List<Measure> measures,
      List<Parameter> parameters) {
    TimeSolve own = new TimeSolve(problem, options, columns, measures);
    SensitivitySolve solve = new SensitivitySolve(problem, Perturbation.each(parameters), options);
    boolean isOneSolve = problem.isFull() && options.integrator().isEmpty();
    List<double[][]> slopes = new ArrayList<>();
    SampledRows values =
        new SampledRows(
            own.names(),
            own.statesOf(),
            options.times(),
            listener -> {
              own.warnings(SolveWarnings.unread(parameters, Experiment.of(options), measures))
                  .forEach(listener::warning);
              if (!isOneSolve) {
                own.sample(listener);
              }
              slopes.addAll(
                  solve.overTime(columns, measures, isOneSolve ? listener : warningsOf(listener)));
            });
    return new SensitivityTrajectory(values, List.copyOf(parameters), slopes);
  }

  private static RowListener warningsOf(RowListener listener) {
    return new RowListener() {
      @Override
      public void row(double time, double[] values) {}

      @Override
      public void warning(String message) {
        listener.warning(message);
      }
    };
  }

  SensitivityTrajectory(
      SampledRows values, List<Parameter> parameters, List<double[][]> derivatives) {
    super(values);
    this.parameters = parameters;
    this.derivatives = derivatives;
  }

  /** The parameters, in the order in which they were asked for. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * A new array with the derivative of a column in a parameter, at each of the {@link #times()}.
   *
   * @throws IllegalArgumentException if the column or the parameter was not asked for
   */
  public double[] derivatives(String column, Parameter parameter) {
    int at = samples.indexOf(column);
    int p = parameters.indexOf(parameter);
    checkArgument(
        p >= 0, "The sensitivity to %s was not asked for", ParameterSpec.of(parameter).brief());
    return derivatives.stream().mapToDouble(row -> row[p][at] + 0.0).toArray();
  }

  /** The {@link #derivatives(String, Parameter) derivatives} of a measure that was solved for. */
  public double[] derivatives(Measure measure, Parameter parameter) {
    return derivatives(samples.columnOf(measure), parameter);
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }
}
