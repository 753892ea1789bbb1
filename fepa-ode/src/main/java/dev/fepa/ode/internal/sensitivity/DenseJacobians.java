package dev.fepa.ode.internal.sensitivity;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.ode.ODEJacobiansProvider;

/** A system with the exact Jacobians that Hipparchus asks for. One thread may use it. */
public final class DenseJacobians implements ODEJacobiansProvider {
  private final int dimension;
  private final Dynamics.Field field;
  private final Kinetics kinetics;
  private final Map<String, Direction> directions = new LinkedHashMap<>();

  /** With no parameters. */
  public DenseJacobians(Problem problem) {
    dimension = problem.dynamics().dimension();
    field = problem.dynamics().field();
    kinetics = problem.kinetics();
  }

  /** With parameters, each of which goes by its text. The problem has its idle fluxes. */
  public DenseJacobians(Problem.FullProblem problem, List<Parameter> parameters) {
    this(problem);
    for (Parameter parameter : parameters) {
      Direction direction = problem.direction(parameter, Map.of());
      checkArgument(
          Arrays.stream(direction.initial()).allMatch(slope -> slope == 0),
          "%s moves the initial state, which a VariationalEquation would not know. Use"
              + " sensitivities(...), or the Jacobian in the initial state",
          ParameterSpec.of(parameter).brief());
      directions.put(parameter.toString(), direction);
    }
  }

  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public double[] computeDerivatives(double t, double[] x) {
    double[] dx = new double[dimension];
    field.evaluate(t, x, dx);
    return dx;
  }

  @Override
  public double[][] computeMainStateJacobian(double t, double[] x, double[] dx) {
    double[][] jacobian = new double[dimension][dimension];
    Direction still = Direction.still(kinetics.size(), dimension);
    double[] unit = new double[dimension];
    double[] column = new double[dimension];
    kinetics.moveTo(t, x);
    for (int j = 0; j < dimension; j++) {
      unit[j] = 1;
      kinetics.vary(unit, still);
      kinetics.fieldSlope(column);
      unit[j] = 0;
      for (int i = 0; i < dimension; i++) {
        jacobian[i][j] = column[i];
      }
    }
    return jacobian;
  }

  @Override
  public List<String> getParametersNames() {
    return List.copyOf(directions.keySet());
  }

  @Override
  public boolean isSupported(String name) {
    return directions.containsKey(name);
  }

  @Override
  public double[] computeParameterJacobian(double t, double[] x, double[] dx, String name) {
    Direction direction = directions.get(name);
    if (direction == null) {
      throw new MathIllegalArgumentException(LocalizedODEFormats.UNKNOWN_PARAMETER, name);
    }
    double[] column = new double[dimension];
    kinetics.moveTo(t, x);
    kinetics.vary(new double[dimension], direction);
    kinetics.fieldSlope(column);
    return column;
  }
}
