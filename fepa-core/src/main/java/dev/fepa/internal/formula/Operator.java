package dev.fepa.internal.formula;

import com.google.common.math.DoubleMath;

/**
 * An operator or function of a {@link Formula}. A comparison is 1 if it holds and 0 if not, and any
 * value but 0 counts as true. What is a plain composition of these is in {@link Functions}.
 *
 * <p>The serial form stores the names of the constants, so none is ever renamed.
 */
public enum Operator implements Step {
  OR("||", "or", 2, 1),
  AND("&&", "and", 2, 2),
  EQUAL("==", "eq", 2, 3),
  UNEQUAL("!=", "neq", 2, 3),
  AT_MOST("<=", "leq", 2, 3),
  AT_LEAST(">=", "geq", 2, 3),
  LESS("<", "lt", 2, 3),
  GREATER(">", "gt", 2, 3),
  PLUS("+", "plus", 2, 4),
  MINUS("-", "minus", 2, 4),
  TIMES("*", "times", 2, 5),
  DIVIDE("/", "divide", 2, 5),
  NEGATE("-", "minus", 1, 6),
  POWER("^", "power", 2, 7),
  EXP("exp", "exp", 1),
  LN("ln", "ln", 1),
  LOG10("log10", "log", 1),
  /** The base comes first. */
  LOG("log", "log", 2),
  SQRT("sqrt", "root", 1),
  ABS("abs", "abs", 1),
  MIN("min", "min", 2),
  MAX("max", "max", 2),
  IF("if", "piecewise", 3),
  SIN("sin", "sin", 1),
  COS("cos", "cos", 1),
  TAN("tan", "tan", 1),
  ASIN("asin", "arcsin", 1),
  ACOS("acos", "arccos", 1),
  ATAN("atan", "arctan", 1),
  SINH("sinh", "sinh", 1),
  COSH("cosh", "cosh", 1),
  TANH("tanh", "tanh", 1),
  ASINH("asinh", "arcsinh", 1),
  ACOSH("acosh", "arccosh", 1),
  ATANH("atanh", "arctanh", 1),
  FLOOR("floor", "floor", 1),
  CEIL("ceil", "ceiling", 1),
  SIGN("sign", "piecewise", 1),
  /** Of a whole number that is not negative. */
  FACTORIAL("factorial", "factorial", 1),
  /** It has the sign of the dividend. */
  REM("rem", "rem", 2),
  /** Rounded towards 0, so that a = quotient·b + rem. */
  QUOTIENT("quotient", "quotient", 2);

  /** The precedence of a number, a name or a call, which never need brackets. */
  static final int TIGHTEST = 8;

  private static final double LN_10 = StrictMath.log(10);

  public final String symbol;

  /** The element of MathML that says it. */
  public final String mathMl;

  public final int arity;

  /** Higher binds tighter. */
  public final int precedence;

  Operator(String symbol, String mathMl, int arity) {
    this(symbol, mathMl, arity, TIGHTEST);
  }

  Operator(String symbol, String mathMl, int arity, int precedence) {
    this.symbol = symbol;
    this.mathMl = mathMl;
    this.arity = arity;
    this.precedence = precedence;
  }

  public boolean isFunction() {
    return precedence == TIGHTEST;
  }

  public boolean isComparison() {
    return precedence == EQUAL.precedence;
  }

  /** Whether its value is a truth: 1 or 0. */
  public boolean isCondition() {
    return precedence <= EQUAL.precedence;
  }

  /** Whether it may be given any number of operands, which group to the left. */
  public boolean chains() {
    return switch (this) {
      case OR, AND, PLUS, TIMES, MIN, MAX -> true;
      default -> false;
    };
  }

  /** Whether its value can jump while its operands move smoothly. A pole is not counted. */
  public boolean jumps() {
    return switch (this) {
      case IF, FLOOR, CEIL, SIGN, FACTORIAL, REM, QUOTIENT -> true;
      default -> isCondition();
    };
  }

  /** Whether it is continuous, but its derivative can jump. */
  public boolean hasKink() {
    return this == ABS || this == MIN || this == MAX;
  }

  /**
   * The value. Operands past the arity are ignored. A NaN spreads, but not from the branch that
   * {@code if} leaves, nor past a side of {@code &&} or {@code ||} that decides.
   */
  public double value(double a, double b, double c) {
    return switch (this) {
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : ifDefined(a, b, 0);
      case AND -> a == 0 || b == 0 ? 0 : ifDefined(a, b, 1);
      case EQUAL -> ifDefined(a, b, a == b ? 1 : 0);
      case UNEQUAL -> ifDefined(a, b, a != b ? 1 : 0);
      case AT_MOST -> ifDefined(a, b, a <= b ? 1 : 0);
      case AT_LEAST -> ifDefined(a, b, a >= b ? 1 : 0);
      case LESS -> ifDefined(a, b, a < b ? 1 : 0);
      case GREATER -> ifDefined(a, b, a > b ? 1 : 0);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> b == 2 ? a * a : ifDefined(a, b, StrictMath.pow(a, b));
      case EXP -> StrictMath.exp(a);
      case LN -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case LOG -> log(a, b);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case ASINH -> Math.copySign(asinh(Math.abs(a)), a);
      case ACOSH -> asinh(Math.sqrt(a - 1) * Math.sqrt(a + 1));
      case ATANH -> (StrictMath.log1p(a) - StrictMath.log1p(-a)) / 2;
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case SIGN -> Math.signum(a);
      case FACTORIAL -> a >= 0 && a == Math.rint(a) ? DoubleMath.factorial((int) a) : Double.NaN;
      case REM -> a % b;
      case QUOTIENT -> Math.rint((a - a % b) / b);
    };
  }

  /**
   * The partial derivative in the operand of that number, from 0, given the {@link #value}. At a
   * jump it is that of the piece which gives the value. At a tie, min and max follow their first
   * operand, and abs rises.
   */
  public double partial(int operand, double a, double b, double c, double value) {
    boolean first = operand == 0;
    return switch (this) {
      case OR, AND, EQUAL, UNEQUAL, AT_MOST, AT_LEAST, LESS, GREATER -> 0;
      case FLOOR, CEIL, SIGN, FACTORIAL, QUOTIENT -> 0;
      case PLUS -> 1;
      case MINUS -> first ? 1 : -1;
      case TIMES -> first ? b : a;
      case DIVIDE -> first ? 1 / b : -value / b;
      case NEGATE -> -1;
      case POWER ->
          first
              ? (b == 0 ? 0 : b * StrictMath.pow(a, b - 1))
              : (a == 0 ? 0 : value * StrictMath.log(a));
      case EXP -> value;
      case LN -> 1 / a;
      case LOG10 -> 1 / (a * LN_10);
      case LOG -> (first ? -value / a : 1 / b) / StrictMath.log(a);
      case SQRT -> 1 / (2 * value);
      case ABS -> a < 0 ? -1 : 1;
      case MIN -> first == (a <= b) ? 1 : 0;
      case MAX -> first == (a >= b) ? 1 : 0;
      case IF -> operand == (a != 0 ? 1 : 2) ? 1 : 0;
      case SIN -> StrictMath.cos(a);
      case COS -> -StrictMath.sin(a);
      case TAN -> 1 + value * value;
      case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
      case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
      case ATAN -> 1 / (1 + a * a);
      case SINH -> StrictMath.cosh(a);
      case COSH -> StrictMath.sinh(a);
      case TANH -> StrictMath.pow(StrictMath.cosh(a), -2);
      case ASINH -> 1 / StrictMath.hypot(a, 1);
      case ACOSH -> 1 / (Math.sqrt(a - 1) * Math.sqrt(a + 1));
      case ATANH -> 1 / ((1 - a) * (1 + a));
      case REM -> first ? 1 : -QUOTIENT.value(a, b, c);
    };
  }

  /**
   * The derivative along the slopes in {@code dx} of the operands that start at {@code x[at]}. At a
   * kink it is the one to the right. An operand that does not move adds nothing, even where its
   * partial is infinite, and nor does one that is not chosen.
   */
  public double slope(double[] x, double[] dx, int at, double value) {
    if (hasKink() && x[at] == (this == ABS ? 0 : x[at + 1])) {
      return value(dx[at], dx[at + 1], 0);
    }
    double sum = 0;
    for (int i = 0; i < arity; i++) {
      double partial = dx[at + i] == 0 ? 0 : partial(i, x[at], x[at + 1], x[at + 2], value);
      sum += partial == 0 && (jumps() || hasKink()) ? 0 : partial * dx[at + i];
    }
    return sum;
  }

  private static double ifDefined(double a, double b, double value) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : value;
  }

  /** Exact at a whole power of the base, where floor or ceil would magnify a rounding error. */
  private static double log(double base, double x) {
    double ratio = StrictMath.log(x) / StrictMath.log(base);
    return StrictMath.pow(base, Math.rint(ratio)) == x ? Math.rint(ratio) : ratio;
  }

  /** ln(x + √(x² + 1)) for x ≥ 0, without cancellation or overflow. */
  private static double asinh(double x) {
    return x > 1e9
        ? StrictMath.log(x) + StrictMath.log(2)
        : StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
  }
}
