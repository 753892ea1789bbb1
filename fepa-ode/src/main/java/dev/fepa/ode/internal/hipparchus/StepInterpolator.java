package dev.fepa.ode.internal.hipparchus;

import java.util.List;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** One step as Hipparchus wants it. Step handlers may keep it. */
final class StepInterpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 2;

  private final StepPolynomial leading;

  /** The pieces, in order, of the variables after the leading ones. There may be none. */
  private final StepPolynomial[] trailing;

  private StepInterpolator(
      StepPolynomial leading,
      StepPolynomial[] trailing,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    super(leading.step() > 0, start, end, softStart, softEnd, mapper);
    this.leading = leading;
    this.trailing = trailing;
  }

  /** The step that has just been taken from the given state. */
  static StepInterpolator of(
      StepPolynomial leading,
      List<StepPolynomial> trailing,
      ODEStateAndDerivative start,
      EquationsMapper mapper) {
    StepPolynomial[] pieces = trailing.toArray(StepPolynomial[]::new);
    ODEStateAndDerivative end = stateAt(leading.end(), leading, pieces, mapper);
    return new StepInterpolator(leading, pieces, start, end, start, end, mapper);
  }

  private static ODEStateAndDerivative stateAt(
      double time, StepPolynomial leading, StepPolynomial[] trailing, EquationsMapper mapper) {
    double[] x = new double[mapper.getTotalDimension()];
    double[] dx = new double[x.length];
    leading.write(time, x, dx, 0);
    if (trailing.length > 0) {
      int low = 0;
      for (int high = trailing.length - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (trailing[middle].endsBefore(time)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      trailing[low].write(time, x, dx, leading.dimension());
    }
    return mapper.mapStateAndDerivative(time, x, dx);
  }

  @Override
  protected StepInterpolator create(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    return new StepInterpolator(leading, trailing, start, end, softStart, softEnd, mapper);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
    return stateAt(time, leading, trailing, mapper);
  }
}
