package dev.fepa.lump.internal.linear;

import java.math.*;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.hipparchus.fraction.BigFraction;

/** The exact numbers that doubles stand for. */
final class Fractions {
  /** A decimal or a ratio with at most this many digits is not near a double by chance. */
  private static final MathContext SHORT = new MathContext(12);

  private static final int LARGEST_DENOMINATOR = 1000;
  private static final int ULPS = 4;

  private Fractions() {}

  /**
   * The number that was meant: 3/10 for 0.1 + 0.2, and 1/3 for its double. One that is within
   * rounding of nothing short is the decimal that it prints as.
   */
  static BigFraction of(double value) {
    if (value == (int) value) {
      return new BigFraction((int) value);
    }
    BigDecimal printed = BigDecimal.valueOf(value);
    BigDecimal rounded = printed.round(SHORT);
    if (isNear(rounded.doubleValue(), value)) {
      return of(rounded);
    }
    for (int below = 2; below <= LARGEST_DENOMINATOR && Math.abs(value) < 1e6; below++) {
      long above = Math.round(value * below);
      if (isNear((double) above / below, value)) {
        return new BigFraction(above, below);
      }
    }
    return of(printed);
  }

  private static boolean isNear(double candidate, double value) {
    return Math.abs(candidate - value) <= ULPS * Math.ulp(value);
  }

  private static BigFraction of(BigDecimal decimal) {
    BigDecimal plain = decimal.setScale(Math.max(decimal.scale(), 0));
    return new BigFraction(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
  }

  /** The double nearest to a fraction, whose two parts may be beyond the range of doubles. */
  static double value(BigFraction fraction) {
    return fraction.getDenominator().equals(BigInteger.ONE)
        ? fraction.getNumerator().doubleValue()
        : new BigDecimal(fraction.getNumerator())
            .divide(new BigDecimal(fraction.getDenominator()), MathContext.DECIMAL128)
            .doubleValue();
  }
}
