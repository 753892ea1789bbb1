package dev.fepa.examples.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Numbers as text, whatever the locale, and with no zeros at the end of a fraction. */
public final class Decimals {
  /** The significant digits of a result. */
  public static final int DIGITS = 12;

  private static final long SMALLEST_MANTISSA = 100_000_000_000L;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = DoubleStream.iterate(1, p -> p * 10).limit(23).toArray();

  private static final double LOG10_OF_2 = Math.log10(2);
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private Decimals() {}

  /** The number to {@link #DIGITS} digits, of which the last may be off by one. */
  public static String format(double value) {
    return append(new StringBuilder(), value).toString();
  }

  /** As {@link #format}, without allocating: a large solve prints 10^8 numbers. */
  public static StringBuilder append(StringBuilder text, double value) {
    if (value == 0) {
      return text.append('0');
    }
    if (!Double.isFinite(value)) {
      return text.append(value);
    }
    double size = Math.abs(value);
    // The binary exponent gives the decimal one, or one less.
    int exponent =
        (int)
            Math.floor(
                size < Double.MIN_NORMAL ? Math.log10(size) : Math.getExponent(size) * LOG10_OF_2);
    long mantissa = Math.round(scaled(size, DIGITS - 1 - exponent));
    while (mantissa >= 10 * SMALLEST_MANTISSA) {
      exponent++;
      mantissa = Math.round(scaled(size, DIGITS - 1 - exponent));
    }
    return layOut(value < 0 ? text.append('-') : text, mantissa, exponent);
  }

  /** A text that reads back as exactly this number. */
  public static String exact(double value) {
    String text = format(value);
    return Double.parseDouble(text) == value ? text : Double.toString(value).replace('E', 'e');
  }

  /** The nearest number with so many significant digits, for people. */
  public static String rounded(double value, int digits) {
    return round(value, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /** The next number up with so many significant digits, so that a bound stays a bound. */
  public static String roundedUp(double value, int digits) {
    return round(value, new MathContext(digits, RoundingMode.CEILING));
  }

  /** The next number down with so many significant digits. */
  public static String roundedDown(double value, int digits) {
    return round(value, new MathContext(digits, RoundingMode.FLOOR));
  }

  /** The error of a value once it is printed: its own, and what printing took away. */
  public static double errorAsPrinted(double value, String printed, double error) {
    return error + Math.abs(value - Double.parseDouble(printed));
  }

  private static String round(double value, MathContext context) {
    return format(
        Double.isFinite(value) ? BigDecimal.valueOf(value).round(context).doubleValue() : value);
  }

  /** value · 10^power, to within a few ulps. */
  private static double scaled(double value, int power) {
    double result = value;
    for (int left = Math.abs(power); left > 0; left -= POWERS.length - 1) {
      double factor = POWERS[Math.min(left, POWERS.length - 1)];
      result = power > 0 ? result * factor : result / factor;
    }
    return result;
  }

  private static StringBuilder layOut(StringBuilder text, long mantissa, int exponent) {
    boolean plain = exponent >= SMALLEST_PLAIN_EXPONENT && exponent < DIGITS;
    if (plain && exponent < 0) {
      text.append("0.000", 0, 1 - exponent).append(mantissa);
    } else {
      int point = text.length() + (plain ? exponent + 1 : 1);
      text.append(mantissa).insert(point, '.');
    }
    int end = text.length();
    while (text.charAt(end - 1) == '0') {
      end--;
    }
    text.setLength(text.charAt(end - 1) == '.' ? end - 1 : end);
    return plain ? text : text.append('e').append(exponent);
  }
}
