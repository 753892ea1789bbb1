package dev.fepa;

import java.io.Serializable;
import java.util.OptionalDouble;

/** ρ(a, b) = min(a, b). */
@SuppressWarnings("serial") // Only its stable form is written.
final class Min implements Synchronisation, Serializable {
  @Override
  public double apply(double left, double right) {
    return Math.min(left, right);
  }

  @Override
  public double leftDerivative(double left, double right) {
    return left <= right ? 1 : 0;
  }

  @Override
  public double rightDerivative(double left, double right) {
    return left <= right ? 0 : 1;
  }

  @Override
  public OptionalDouble lipschitzConstant(double maxLeft, double maxRight) {
    return OptionalDouble.of(1);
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
    return "min";
  }

  private Object writeReplace() {
    return new CoreForm(this);
  }
}
