package dev.fepa.ode.internal.circuit;

import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.ode.internal.circuit.Gate.Kind;
import java.util.List;
import java.util.function.Function;

/**
 * Collects the non-linear operations of some formulas as <i>gates</i>, each of them once. All that
 * is linear stays in {@link Expression}s, where what cancels is gone. One thread may use it.
 */
public final class Circuit {
  private final Distinct<Gate> distinct = new Distinct<>();
  final List<Gate> gates = distinct.values();

  private Expression add(Gate gate) {
    return Expression.ofGate(distinct.add(gate));
  }

  public Expression variable(int index) {
    return add(new Gate(Kind.VARIABLE, index, List.of(), null));
  }

  Expression uncertain(int index) {
    return add(new Gate(Kind.UNCERTAIN, index, List.of(), null));
  }

  public Expression product(Expression a, Expression b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant) : a.times(b.constant);
    }
    boolean isInOrder = a.gates[0] <= b.gates[0];
    return add(Gate.of(Kind.PRODUCT, bare(isInOrder ? a : b), bare(isInOrder ? b : a)))
        .times(factor(a) * factor(b));
  }

  /** A multiple of one gate is that gate and a factor, so that more gates are shared. */
  private static Expression bare(Expression a) {
    return a.isSingle() ? Expression.ofGate(a.gates[0]) : a;
  }

  private static double factor(Expression a) {
    return a.isSingle() ? a.weights[0] : 1;
  }

  public Expression quotient(Expression a, Expression b) {
    if (b.isConstant() && b.constant != 0) {
      return a.times(1 / b.constant);
    }
    return add(Gate.of(Kind.QUOTIENT, bare(a), b)).times(factor(a));
  }

  public Expression min(Expression a, Expression b) {
    Expression gap = a.plus(-1, b);
    if (gap.isConstant()) {
      return gap.constant < 0 ? a : b;
    }
    return add(Gate.of(Kind.MIN, a, b));
  }

  /** As {@link Kind#THROTTLE}. */
  public Expression throttle(Expression own, Expression others, Expression least) {
    return least.equals(own) ? Expression.ONE : add(Gate.of(Kind.THROTTLE, own, others, least));
  }

  /**
   * The value of a formula, in which the owner resolves each name and each reading of the state.
   */
  public Expression formula(
      Formula formula, Function<String, Expression> names, Function<Reading, Expression> state) {
    return formula.fold(
        Expression::of,
        names,
        reading -> reading.isClock() ? clock(reading) : state.apply(reading),
        this::apply);
  }

  /** A timetable is its first value, plus each slope times how long its piece has lasted. */
  Expression clock(Reading reading) {
    Expression time = add(Gate.of(Kind.TIME));
    if (reading.equals(Reading.TIME)) {
      return time;
    }
    Timetable table = reading.timetable();
    Expression.Sum sum = new Expression.Sum().add(table.value(0), Expression.ONE);
    for (int row = 0; row + 1 < table.rows(); row++) {
      double length = table.time(row + 1) - table.time(row);
      if (!(length > 0)) {
        return lacking(Operator.IF);
      }
      double slope = (table.value(row + 1) - table.value(row)) / length;
      sum.add(slope, min(time, Expression.of(table.time(row + 1))));
      sum.add(-slope, min(time, Expression.of(table.time(row))));
    }
    return sum.total();
  }

  /** What jumps is refused, but only if a {@link Tape} comes to need it. */
  Expression apply(Operator operator, List<Expression> operands) {
    Expression a = operands.get(0);
    Expression b = operands.get(Math.min(1, operands.size() - 1));
    Expression c = operands.get(operands.size() - 1);
    if (operands.stream().allMatch(Expression::isConstant)) {
      return Expression.of(operator.value(a.constant, b.constant, c.constant));
    }
    Expression one = Expression.ONE;
    return switch (operator) {
      case PLUS -> a.plus(1, b);
      case MINUS -> a.plus(-1, b);
      case NEGATE -> a.times(-1);
      case TIMES -> product(a, b);
      case DIVIDE -> quotient(a, b);
      case POWER -> b.isConstant() ? power(a, b.constant) : exp(product(b, ln(a)));
      case SQRT -> power(a, 0.5);
      case MIN -> min(a, b);
      case MAX -> min(a.times(-1), b.times(-1)).times(-1);
      case ABS -> min(a, a.times(-1)).times(-1);
      case EXP, LN, SIN, COS, ATAN -> function(Smooth.of(operator), a);
      case LOG10 -> quotient(ln(a), ln(Expression.of(10)));
      case LOG -> quotient(ln(b), ln(a));
      case TAN ->
          quotient(function(Smooth.of(Operator.SIN), a), function(Smooth.of(Operator.COS), a));
      case SINH -> exp(a).plus(-1, exp(a.times(-1))).times(0.5);
      case COSH -> exp(a).plus(1, exp(a.times(-1))).times(0.5);
      case TANH -> one.plus(-2, quotient(one, one.plus(1, exp(a.times(2)))));
      case ASIN -> arcSine(a);
      case ACOS -> Expression.of(Math.PI / 2).plus(-1, arcSine(a));
      case ASINH -> ln(a.plus(1, power(product(a, a).plus(1, one), 0.5)));
      case ACOSH -> ln(a.plus(1, power(product(a, a).plus(-1, one), 0.5)));
      case ATANH -> ln(one.plus(1, a)).plus(-1, ln(one.plus(-1, a))).times(0.5);
      case IF ->
          !a.isConstant() || Double.isNaN(a.constant) ? lacking(operator) : a.constant != 0 ? b : c;
      default -> lacking(operator);
    };
  }

  /** Each is a gate of its own. Else two that differ could cancel, and escape their refusal. */
  private Expression lacking(Operator operator) {
    return add(new Gate(Kind.LACKING, gates.size(), List.of(), Smooth.of(operator)));
  }

  private Expression exp(Expression a) {
    return function(Smooth.of(Operator.EXP), a);
  }

  private Expression ln(Expression a) {
    return function(Smooth.of(Operator.LN), a);
  }

  /** By the half angle, which has no pole at ±1. */
  private Expression arcSine(Expression a) {
    Expression cosine = power(Expression.ONE.plus(-1, product(a, a)), 0.5);
    return function(Smooth.of(Operator.ATAN), quotient(a, cosine.plus(1, Expression.ONE))).times(2);
  }

  private Expression function(Smooth f, Expression a) {
    return a.isConstant()
        ? Expression.of(f.coefficient(0, a.constant))
        : add(new Gate(f.endsAtZero() ? Kind.POWER : Kind.FUNCTION, 0, List.of(a), f));
  }

  public Expression power(Expression base, double exponent) {
    if (exponent != Math.rint(exponent)) {
      return function(new Smooth(Operator.POWER, exponent), base);
    }
    if (Math.abs(exponent) > Integer.MAX_VALUE) {
      return lacking(Operator.POWER);
    }
    int whole = (int) Math.abs(exponent);
    Expression power = Expression.ONE;
    for (int bit = Integer.highestOneBit(whole); bit > 0; bit >>= 1) {
      power = product(power, power);
      power = (whole & bit) == 0 ? power : product(power, base);
    }
    return exponent < 0 ? quotient(Expression.ONE, power) : power;
  }
}
