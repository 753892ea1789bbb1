package dev.fepa.ode.internal.hipparchus;

import dev.fepa.ode.internal.equations.Dynamics;
import java.lang.reflect.Field;
import java.util.Arrays;

/** Equations of which nothing is known but the field. Their tolerance is absolute below 1. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PlainDynamics(Field field, double[] initial) implements Dynamics {

  @Override
  public Dynamics startingAt(double[] state) {
    return new PlainDynamics(field, state);
  }

  @Override
  public double[] magnitudes() {
    return errorFloors();
  }

  @Override
  public double[] errorFloors() {
    double[] ones = new double[initial.length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
