package dev.fepa.internal.program;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.kernel.KernelWriter;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The operators as a {@link Program} applies them. The commonest functions use the processor's own
 * routines, which may differ from {@link Operator#value} in the last digit. Compiled code calls the
 * public methods.
 */
public final class Arithmetic {
  private static final Operator[] OPERATORS = Operator.values();

  /** Up to this whole exponent, a power is a few products. */
  private static final int SMALL_POWER = 8;

  private Arithmetic() {}

  static double value(Operator operator, double a, double b, double c) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case POWER -> power(a, b);
      case EXP -> Math.exp(a);
      case LN -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      default -> operator.value(a, b, c);
    };
  }

  /** As {@link Operator#partial}. */
  static double partial(
      Operator operator, int operand, double a, double b, double c, double value) {
    boolean isPlainPower =
        operator == Operator.POWER && operand == 0 && Math.abs(value) > Double.MIN_NORMAL && a != 0;
    return isPlainPower ? b * (value / a) : operator.partial(operand, a, b, c, value);
  }

  /** Applies the operator to its operands on the stack. */
  static void write(Operator operator, KernelWriter code) {
    switch (operator) {
      case PLUS -> code.add();
      case MINUS -> code.subtract();
      case TIMES -> code.multiply();
      case DIVIDE -> code.divide();
      case NEGATE -> code.negate();
      case POWER -> code.call(Arithmetic.class, "power", 2);
      case IF -> code.call(Arithmetic.class, "choose", 3);
      case LN -> code.call(Math.class, "log", 1);
      case EXP, SIN, COS, SQRT, ABS, MIN, MAX ->
          code.call(Math.class, operator.symbol, operator.arity);
      default -> {
        if (operator.arity == 1) {
          code.constant(0);
        }
        code.constant(Arrays.asList(OPERATORS).indexOf(operator));
        code.call(Arithmetic.class, "apply", 3);
      }
    }
  }

  public static double power(double base, double exponent) {
    int whole = (int) exponent;
    if (whole != exponent || whole < 1 || whole > SMALL_POWER) {
      return Double.isNaN(base) ? base : Math.pow(base, exponent);
    }
    double power = base;
    for (int i = 1; i < whole; i++) {
      power *= base;
    }
    return power;
  }

  public static double choose(double condition, double then, double otherwise) {
    return Double.isNaN(condition) ? condition : condition != 0 ? then : otherwise;
  }

  /** The operator at that place among all. */
  public static double apply(double a, double b, double operator) {
    return OPERATORS[(int) operator].value(a, b, 0);
  }

  /** The mode of a switch: the one that it is held in, unless that or its own is NaN. */
  public static double mode(double own, double held) {
    return Double.isNaN(held) || Double.isNaN(own) ? own + 0.0 : held;
  }

  /**
   * Pushes the derivative of a node in an operand. The consumer pushes an operand, or for 3 the
   * node.
   */
  static void writePartial(Operator operator, int operand, IntConsumer push, KernelWriter code) {
    switch (operator) {
      case PLUS, MINUS, NEGATE -> code.constant(operator.partial(operand, 0, 0, 0, 0));
      case TIMES -> push.accept(1 - operand);
      case EXP -> push.accept(3);
      case DIVIDE -> {
        if (operand == 0) {
          code.constant(1);
        } else {
          push.accept(3);
          code.negate();
        }
        push.accept(1);
        code.divide();
      }
      default -> {
        code.constant(Arrays.asList(OPERATORS).indexOf(operator));
        code.constant(operand);
        IntStream.range(0, 4).forEach(push);
        code.call(Arithmetic.class, "partialOf", 6);
      }
    }
  }

  public static double partialOf(
      double operator, double operand, double a, double b, double c, double value) {
    return partial(OPERATORS[(int) operator], (int) operand, a, b, c, value);
  }

  public static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
