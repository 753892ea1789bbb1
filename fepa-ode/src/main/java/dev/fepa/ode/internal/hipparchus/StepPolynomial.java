package dev.fepa.ode.internal.hipparchus;

import dev.fepa.ode.internal.stiff.History;
import dev.fepa.ode.internal.stiff.Stepper;
import java.io.Serializable;

/** The polynomial of one step, which later steps leave alone. */
record StepPolynomial(History history, int dimension, double end, double step)
    implements Serializable {
  static StepPolynomial of(Stepper stepper, int dimension) {
    return new StepPolynomial(stepper.history().copy(), dimension, stepper.end(), stepper.size());
  }

  boolean endsBefore(double time) {
    return step > 0 ? end < time : end > time;
  }

  /**
   * Writes values and derivatives from the offset on. More than a step outside its own, where a
   * polynomial runs wild, it goes on along its tangent.
   */
  void write(double time, double[] x, double[] dx, int offset) {
    double[] values = new double[dimension];
    double[] slopes = new double[dimension];
    double steps = (time - end) / step;
    double s = Math.max(-2, Math.min(steps, 1));
    history.values(s, values);
    history.derivatives(s, step, slopes);
    double beyond = s == steps ? 0 : time - end - s * step;
    for (int i = 0; i < dimension; i++) {
      x[offset + i] = beyond == 0 ? values[i] : values[i] + beyond * slopes[i];
      dx[offset + i] = slopes[i];
    }
  }
}
