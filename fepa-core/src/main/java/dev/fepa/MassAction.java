package dev.fepa;

import java.io.Serializable;
import java.util.OptionalDouble;

/** ρ(a, b) = a · b. */
@SuppressWarnings("serial") // Only its stable form is written.
final class MassAction implements Synchronisation, Serializable {
  @Override
  public double apply(double left, double right) {
    return left * right;
  }

  @Override
  public double leftDerivative(double left, double right) {
    return right;
  }

  @Override
  public double rightDerivative(double left, double right) {
    return left;
  }

  @Override
  public OptionalDouble lipschitzConstant(double maxLeft, double maxRight) {
    return OptionalDouble.of(Math.max(maxLeft, maxRight));
  }

  @Override
  public boolean isCommutative() {
    return true;
  }

  @Override
  public boolean isAssociative() {
    return true;
  }

  @Override
  public String toString() {
    return "mass action";
  }

  private Object writeReplace() {
    return new CoreForm(this);
  }
}
