package dev.fepa.ode.internal.circuit;

import com.google.common.math.DoubleMath;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.program.Interval;

/**
 * A function of one number, with its Taylor coefficients f⁽ⁿ⁾(x) / n!.
 *
 * @param operator exp, ln, sin, cos, atan, or the power with a fixed exponent, of a base above 0
 */
public record Smooth(Operator operator, double exponent) {
  public static Smooth of(Operator operator) {
    return new Smooth(operator, 0);
  }

  /** Whether it is a power that has a value at 0, though no Taylor series. */
  public boolean endsAtZero() {
    return operator == Operator.POWER && exponent > 0;
  }

  /** Whether it has all derivatives at this number and above. */
  public boolean isSmoothFrom(double low) {
    return low > 0 || (operator != Operator.LN && operator != Operator.POWER);
  }

  /** Holds its values on the part of the range where it has any. */
  public Interval range(Interval x) {
    return Interval.apply(operator, x, Interval.of(exponent), Interval.of(0));
  }

  public double coefficient(int n, double x) {
    if (n == 0) {
      return operator.value(x, exponent, 0);
    }
    double sign = n % 2 == 1 ? 1 : -1;
    return switch (operator) {
      case EXP -> StrictMath.exp(x) / DoubleMath.factorial(n);
      case SIN, COS -> {
        int quarters = operator == Operator.SIN ? n : n + 1;
        double wave = quarters % 2 == 0 ? StrictMath.sin(x) : StrictMath.cos(x);
        yield (quarters % 4 < 2 ? wave : -wave) / DoubleMath.factorial(n);
      }
      case LN -> sign / (n * StrictMath.pow(x, n));
      case ATAN -> sign * StrictMath.sin(n * StrictMath.atan2(1, x)) * arcTangentBound(n, x);
      case POWER -> {
        double binomial = 1;
        for (int i = 0; i < n; i++) {
          binomial *= (exponent - i) / (i + 1);
        }
        yield binomial * StrictMath.pow(x, exponent - n);
      }
      default -> throw new AssertionError(operator);
    };
  }

  /** At least the magnitude of a coefficient past the first on that range. It may be infinite. */
  public double most(int n, double low, double high) {
    if (!isSmoothFrom(low)) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (operator) {
      case SIN, COS -> 1 / DoubleMath.factorial(n);
      case ATAN -> arcTangentBound(n, Math.max(0, Math.max(low, -high)));
      // The others' magnitudes are monotone.
      default -> Math.max(Math.abs(coefficient(n, low)), Math.abs(coefficient(n, high)));
    };
  }

  private static double arcTangentBound(int n, double x) {
    return StrictMath.pow(1 + x * x, -n / 2.0) / n;
  }
}
