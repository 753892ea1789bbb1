package dev.fepa;

import java.util.OptionalDouble;

/**
 * The paper's ρ: the rate of a shared action, given the apparent rates of the two sides.
 *
 * <p>A function of your own must be finite and non-negative, be 0 when either argument is 0, and be
 * safe to call from several threads. It is never given a negative argument. Its slopes should be
 * bounded: one like √(ab) can make a solve very slow as a side empties. A lambda is enough:
 *
 * <pre>{@code
 * Synchronisation harmonic = (a, b) -> a + b == 0 ? 0 : a * b / (a + b);
 * }</pre>
 *
 * <p>Override the other methods to tell Fepa more. What they declare is trusted.
 *
 * <p>The two constants are {@link java.io.Serializable}. Your own function must be so too, if you
 * serialize a sweep or a steady state that has it.
 */
@FunctionalInterface
@SuppressWarnings("ClassInitializationDeadlock") // Only this interface names Min and MassAction.
public interface Synchronisation {
  /** PEPA's bounded capacity: the slower side sets the pace. */
  Synchronisation MIN = new Min();

  /** The law of mass action: the product of the two sides. */
  Synchronisation MASS_ACTION = new MassAction();

  /** Returns ρ(left, right). */
  double apply(double left, double right);

  /** Whether ρ(a, b) = ρ(b, a). If so, atoms on opposite sides of a cooperation can lump. */
  default boolean isCommutative() {
    return false;
  }

  /** Whether ρ(ρ(a, b), c) = ρ(a, ρ(b, c)). If so, and ρ is commutative, brackets do not matter. */
  default boolean isAssociative() {
    return false;
  }

  /** Returns ∂ρ/∂left. By default it is a forward difference. */
  default double leftDerivative(double left, double right) {
    double next = left + differenceStep(left, right);
    return right == 0
        ? 0
        : (apply(next, right) - (left == 0 ? 0 : apply(left, right))) / (next - left);
  }

  /** Returns ∂ρ/∂right. By default it is a forward difference. */
  default double rightDerivative(double left, double right) {
    double next = right + differenceStep(right, left);
    return left == 0
        ? 0
        : (apply(left, next) - (right == 0 ? 0 : apply(left, right))) / (next - right);
  }

  /**
   * A Λ such that |ρ(a, b) − ρ(a′, b′)| ≤ Λ (|a − a′| + |b − b′|) wherever a and a′ are in [0,
   * maxLeft] and b and b′ in [0, maxRight]. By default there is none, and the bound of the paper's
   * Theorem 8 is unavailable.
   */
  default OptionalDouble lipschitzConstant(double maxLeft, double maxRight) {
    return OptionalDouble.empty();
  }

  private static double differenceStep(double argument, double other) {
    return Math.max(0x1p-26 * (argument > 0 ? argument : other), Double.MIN_NORMAL);
  }
}
