package dev.fepa.ode.internal.stiff;

import java.io.Serializable;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** One step's polynomial as Hipparchus wants it. Step handlers may keep it. */
public final class StepInterpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;

  /** A {@link History} that ends at a time. */
  private record Polynomial(History history, double end, double step) implements Serializable {
    ODEStateAndDerivative at(double time, EquationsMapper mapper) {
      double[] x = new double[mapper.getTotalDimension()];
      double[] dx = new double[x.length];
      double s = Math.max(-2, Math.min((time - end) / step, 1));
      history.values(s, x);
      history.derivatives(s, step, dx);
      return mapper.mapStateAndDerivative(time, x, dx);
    }
  }

  private final Polynomial polynomial;

  private StepInterpolator(
      Polynomial polynomial,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    super(polynomial.step > 0, start, end, softStart, softEnd, mapper);
    this.polynomial = polynomial;
  }

  /** The step that the stepper has just taken from the given state. */
  public static StepInterpolator of(
      Stepper stepper, ODEStateAndDerivative start, EquationsMapper mapper) {
    Polynomial polynomial = new Polynomial(stepper.history().copy(), stepper.end(), stepper.size());
    ODEStateAndDerivative end = polynomial.at(stepper.end(), mapper);
    return new StepInterpolator(polynomial, start, end, start, end, mapper);
  }

  @Override
  protected StepInterpolator create(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    return new StepInterpolator(polynomial, start, end, softStart, softEnd, mapper);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
    return polynomial.at(time, mapper);
  }
}
