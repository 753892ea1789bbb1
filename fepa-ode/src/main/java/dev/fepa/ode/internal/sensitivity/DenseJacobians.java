package dev.fepa.ode.internal.sensitivity;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ode.internal.solve.Dynamics;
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
  private final FieldTangent tangent;
  private final Map<String, double[]> rateSlopes = new LinkedHashMap<>();

  /** With no parameters. */
  public DenseJacobians(Dynamics dynamics) {
    dimension = dynamics.dimension();
    field = dynamics.field();
    tangent = FieldTangent.of(dynamics);
  }

  /** With parameters, each of which goes by its text. */
  public DenseJacobians(Differentiable system, List<Parameter> parameters) {
    this(system.dynamics());
    for (Parameter parameter : parameters) {
      Differentiable.Direction direction = system.direction(parameter);
      checkArgument(
          Arrays.stream(direction.initial()).allMatch(slope -> slope == 0),
          "%s moves the initial state, which a VariationalEquation would not know. Use"
              + " sensitivities(...), or the Jacobian in the initial state",
          parameter.brief());
      rateSlopes.put(parameter.toString(), direction.rates());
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
    double[] still = new double[tangent.size()];
    double[] unit = new double[dimension];
    double[] column = new double[dimension];
    tangent.moveTo(x);
    for (int j = 0; j < dimension; j++) {
      unit[j] = 1;
      tangent.apply(unit, still, column);
      unit[j] = 0;
      for (int i = 0; i < dimension; i++) {
        jacobian[i][j] = column[i];
      }
    }
    return jacobian;
  }

  @Override
  public List<String> getParametersNames() {
    return List.copyOf(rateSlopes.keySet());
  }

  @Override
  public boolean isSupported(String name) {
    return rateSlopes.containsKey(name);
  }

  @Override
  public double[] computeParameterJacobian(double t, double[] x, double[] dx, String name) {
    double[] slopes = rateSlopes.get(name);
    if (slopes == null) {
      throw new MathIllegalArgumentException(LocalizedODEFormats.UNKNOWN_PARAMETER, name);
    }
    double[] column = new double[dimension];
    tangent.moveTo(x);
    tangent.apply(new double[dimension], slopes, column);
    return column;
  }
}
