package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ode.internal.measure.StagedSolve;
import dev.fepa.ode.internal.sensitivity.SensitivitySolve;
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

  /** What cannot be given is refused before anything is solved. */
  static SensitivityTrajectory solve(
      FluidSystem system,
      SolveOptions options,
      List<Measure> measures,
      List<Parameter> parameters) {
    List<String> columns = system.columns(options);
    StagedSolve values = new StagedSolve(system, options, columns, measures);
    SensitivitySolve slopes =
        new SensitivitySolve(system.differentiable(), parameters, options.schedule());
    return new SensitivityTrajectory(
        new Trajectory(values, options),
        List.copyOf(parameters),
        slopes.overTime(options, system.partsOf(columns), measures));
  }

  SensitivityTrajectory(
      Trajectory values, List<Parameter> parameters, List<double[][]> derivatives) {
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
    int at = indexOf(column);
    int p = parameters.indexOf(parameter);
    checkArgument(p >= 0, "The sensitivity to %s was not asked for", parameter.brief());
    return derivatives.stream().mapToDouble(row -> row[p][at] + 0.0).toArray();
  }

  private Object writeReplace() {
    return SolutionForm.of(this);
  }
}
