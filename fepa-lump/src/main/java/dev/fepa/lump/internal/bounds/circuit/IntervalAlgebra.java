package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Smooth;
import java.util.List;

/**
 * What is known of each value while the variables and the uncertain numbers stay in their ranges.
 */
final class IntervalAlgebra implements Algebra<Interval> {
  private final List<Interval> variables;
  private final List<Interval> numbers;

  /** Whether every operation so far has a finite slope throughout its operands' ranges. */
  boolean isLipschitz = true;

  /** Whether no logarithm may be of a negative number. It may stand for a whole power of one. */
  boolean isDefined = true;

  IntervalAlgebra(List<Interval> variables, List<Interval> numbers) {
    this.variables = variables;
    this.numbers = numbers;
  }

  @Override
  public Interval variable(int index) {
    return variables.get(index);
  }

  @Override
  public Interval uncertain(int index) {
    return numbers.get(index);
  }

  @Override
  public Interval time() {
    return Interval.NON_NEGATIVE;
  }

  @Override
  public Interval sum(double constant, double[] weights, List<Interval> terms) {
    double low = constant;
    double high = constant;
    for (int i = 0; i < weights.length; i++) {
      Interval term = terms.get(i);
      low += weights[i] * (weights[i] > 0 ? term.low() : term.high());
      high += weights[i] * (weights[i] > 0 ? term.high() : term.low());
    }
    return Interval.between(low, high);
  }

  @Override
  public Interval product(Interval a, Interval b) {
    return Interval.apply(Operator.TIMES, a, b, b);
  }

  @Override
  public Interval quotient(Interval a, Interval b) {
    isLipschitz &= !b.contains(0);
    return Interval.apply(Operator.DIVIDE, a, b, b);
  }

  @Override
  public Interval function(Smooth f, Interval a) {
    isLipschitz &= f.isSmoothFrom(a.low());
    isDefined &= f.operator() != Operator.LN || a.low() >= 0;
    return f.range(a);
  }

  @Override
  public Interval power(int kink, Smooth f, Interval a) {
    return function(f, a);
  }

  @Override
  public Interval min(int kink, Interval a, Interval b) {
    return Interval.apply(Operator.MIN, a, b, b);
  }

  @Override
  public Interval throttle(int kink, Interval own, Interval others, Interval least) {
    return new Interval(0, 1);
  }
}
