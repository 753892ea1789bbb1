package dev.fepa.ode.internal.hipparchus;

import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Arrays;

/** Equations of which nothing is known but the field. Their tolerance is absolute below 1. */
final class PlainDynamics implements Dynamics {
  private final Field field;
  private final double[] initial;

  PlainDynamics(Field field, double[] initial) {
    this.field = field;
    this.initial = initial;
  }

  @Override
  public double[] initial() {
    return initial;
  }

  @Override
  public Dynamics startingAt(double[] state) {
    return new PlainDynamics(field, state);
  }

  @Override
  public Field field() {
    return field;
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
