package dev.fepa.internal.program;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.formula.Operator;

/**
 * A closed range of numbers. Its arithmetic holds every value that {@link Operator#value} gives in
 * floating point, but for NaN. It does not round outwards, so it proves nothing of exact values.
 */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  public static Interval of(double value) {
    return between(value, value);
  }

  /** From the smaller to the larger, or everything if one is NaN. */
  public static Interval between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  public double width() {
    return high - low;
  }

  /** The range of an operator. Operands past its arity are ignored. */
  public static Interval apply(Operator operator, Interval a, Interval b, Interval c) {
    if (a.low == a.high && b.low == b.high && c.low == c.high) {
      return of(operator.value(a.low, b.low, c.low));
    }
    return switch (operator) {
      case PLUS, MIN, MAX, TIMES, MINUS, AT_MOST, AT_LEAST, LESS, GREATER ->
          corners(operator, a, b);
      case DIVIDE -> quotient(a, b);
      case POWER -> power(a, b);
      case OR, AND -> corners(operator, a.magnitude(), b.magnitude());
      case EQUAL, UNEQUAL ->
          a.high < b.low || b.high < a.low ? of(operator.value(0, 1, 0)) : new Interval(0, 1);
      case IF -> !a.contains(0) ? b : a.low == a.high ? c : b.hull(c);
      case NEGATE, EXP, ATAN, SINH, TANH, ASINH, FLOOR, CEIL, SIGN -> a.through(operator);
      case LN, LOG10, SQRT -> a.within(NON_NEGATIVE).through(operator);
      case ASIN, ACOS, ATANH -> a.within(new Interval(-1, 1)).through(operator);
      case ACOSH -> a.within(new Interval(1, Double.POSITIVE_INFINITY)).through(operator);
      case ABS, COSH -> a.magnitude().through(operator);
      case SIN -> a.wave(operator, Math.PI / 2);
      case COS -> a.wave(operator, 0);
      case TAN -> a.reaches(Math.PI / 2, Math.PI) ? ALL : a.through(operator);
      case LOG -> quotient(apply(Operator.LN, b, b, b), apply(Operator.LN, a, a, a));
      case FACTORIAL -> NON_NEGATIVE;
      case REM, QUOTIENT -> ALL;
    };
  }

  /** For an operator that is monotone in each operand while the other stays. */
  private static Interval corners(Operator operator, Interval a, Interval b) {
    return between(corner(operator, a.low, b.low), corner(operator, a.low, b.high))
        .hull(between(corner(operator, a.high, b.low), corner(operator, a.high, b.high)));
  }

  /** An infinite end is never reached, so 0 times it is 0. */
  private static double corner(Operator operator, double a, double b) {
    return operator == Operator.TIMES && (a == 0 || b == 0) ? 0 : operator.value(a, b, 0);
  }

  private static Interval quotient(Interval a, Interval b) {
    if (b.low < 0 && b.high >= 0) {
      return ALL;
    }
    boolean isTame = b.low != 0 && Double.isFinite(b.width());
    return isTame
        ? corners(Operator.DIVIDE, a, b)
        : corners(Operator.TIMES, a, between(1 / (b.low + 0.0), 1 / b.high));
  }

  private static Interval power(Interval base, Interval exponent) {
    double n = exponent.low;
    if (base.low >= 0 || (n == exponent.high && n != Math.rint(n))) {
      Interval range = corners(Operator.POWER, base.within(NON_NEGATIVE), exponent);
      return range.within(NON_NEGATIVE);
    }
    if (n != exponent.high || (n < 0 && base.contains(0))) {
      return ALL;
    }
    return corners(Operator.POWER, n % 2 == 0 ? base.magnitude() : base, exponent);
  }

  private Interval through(Operator monotone) {
    return between(monotone.value(low, 0, 0), monotone.value(high, 0, 0));
  }

  private Interval within(Interval domain) {
    return new Interval(
        Doubles.constrainToRange(low, domain.low, domain.high),
        Doubles.constrainToRange(high, domain.low, domain.high));
  }

  private Interval magnitude() {
    Interval ends = between(Math.abs(low), Math.abs(high));
    return contains(0) ? new Interval(0, ends.high) : ends;
  }

  private Interval wave(Operator operator, double crest) {
    Interval ends = through(operator);
    return new Interval(
        reaches(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
        reaches(crest, 2 * Math.PI) ? 1 : ends.high);
  }

  /** Whether it holds the point, or one that is some periods away. */
  private boolean reaches(double point, double period) {
    return Math.ceil((low - point) / period) <= Math.floor((high - point) / period);
  }
}
