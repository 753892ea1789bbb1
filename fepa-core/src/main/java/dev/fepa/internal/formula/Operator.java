package dev.fepa.internal.formula;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operator or function of a {@link Formula}. A comparison is 1 if it holds and 0 if not, and any
 * value but 0 counts as true. A symbol is listed before any that it starts with.
 */
public enum Operator implements Formula.Step {
  OR("||", 2, 1),
  AND("&&", 2, 2),
  EQUAL("==", 2, 3),
  UNEQUAL("!=", 2, 3),
  AT_MOST("<=", 2, 3),
  AT_LEAST(">=", 2, 3),
  LESS("<", 2, 3),
  GREATER(">", 2, 3),
  PLUS("+", 2, 4),
  MINUS("-", 2, 4),
  TIMES("*", 2, 5),
  DIVIDE("/", 2, 5),
  NEGATE("-", 1, 6),
  POWER("^", 2, 7),
  EXP("exp", 1),
  LN("ln", 1),
  LOG10("log10", 1),
  SQRT("sqrt", 1),
  ABS("abs", 1),
  MIN("min", 2),
  MAX("max", 2),
  IF("if", 3);

  /** The precedence of a number, a name or a call, which never need brackets. */
  static final int TIGHTEST = 8;

  private static final Operator[] FUNCTIONS =
      Arrays.stream(values()).filter(Operator::isFunction).toArray(Operator[]::new);

  final String symbol;
  final int arity;
  final int precedence;

  Operator(String symbol, int arity) {
    this(symbol, arity, TIGHTEST);
  }

  Operator(String symbol, int arity, int precedence) {
    this.symbol = symbol;
    this.arity = arity;
    this.precedence = precedence;
  }

  static @Nullable Operator function(String name) {
    for (Operator function : FUNCTIONS) {
      if (function.symbol.equals(name)) {
        return function;
      }
    }
    return null;
  }

  boolean isFunction() {
    return precedence == TIGHTEST;
  }

  /** The value on the operands that start at {@code x[at]}. */
  double apply(double[] x, int at) {
    double a = x[at];
    double b = arity > 1 ? x[at + 1] : 0;
    if (Double.isNaN(a) || (Double.isNaN(b) && this != IF)) {
      return Double.NaN;
    }
    return switch (this) {
      case OR -> a != 0 || b != 0 ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> StrictMath.pow(a, b);
      case EXP -> StrictMath.exp(a);
      case LN -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF -> a != 0 ? b : x[at + 2];
    };
  }

  /**
   * The derivative, given those of the operands in {@code dx}. At a kink it is the one to the
   * right. An operand that does not move adds nothing, even where its partial is infinite.
   */
  double slope(double[] x, double[] dx, int at) {
    double a = x[at];
    double da = dx[at];
    double b = arity > 1 ? x[at + 1] : 0;
    double db = arity > 1 ? dx[at + 1] : 0;
    if (da == 0 && db == 0 && this != IF) {
      return 0;
    }
    return switch (this) {
      case OR, AND, EQUAL, UNEQUAL, AT_MOST, AT_LEAST, LESS, GREATER -> 0;
      case PLUS -> da + db;
      case MINUS -> da - db;
      case TIMES -> da * b + a * db;
      case DIVIDE -> (da - a / b * db) / b;
      case NEGATE -> -da;
      case POWER ->
          (da == 0 || b == 0 ? 0 : da * b * StrictMath.pow(a, b - 1))
              + (db == 0 || a == 0 ? 0 : db * StrictMath.pow(a, b) * StrictMath.log(a));
      case EXP -> da * StrictMath.exp(a);
      case LN -> da / a;
      case LOG10 -> da / (a * StrictMath.log(10));
      case SQRT -> da / (2 * Math.sqrt(a));
      case ABS -> a == 0 ? Math.abs(da) : Math.signum(a) * da;
      case MIN -> a == b ? Math.min(da, db) : a < b ? da : db;
      case MAX -> a == b ? Math.max(da, db) : a > b ? da : db;
      case IF -> a != 0 ? db : dx[at + 2];
    };
  }
}
