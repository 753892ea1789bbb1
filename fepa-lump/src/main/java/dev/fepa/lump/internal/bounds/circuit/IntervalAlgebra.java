package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.program.Interval;
import dev.fepa.ode.internal.circuit.Gate;
import dev.fepa.ode.internal.circuit.Smooth;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.List;

/**
 * What is known of each value while the variables and the uncertain numbers stay in their ranges.
 */
final class IntervalAlgebra implements Tape.Algebra<Interval> {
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
  public Interval apply(Gate gate, List<Interval> x) {
    return switch (gate.kind()) {
      case VARIABLE -> variables.get(gate.index());
      case UNCERTAIN -> numbers.get(gate.index());
      case TIME -> Interval.NON_NEGATIVE;
      case SUM -> sum(gate.constant(), gate.weights(), x);
      case PRODUCT -> binary(Operator.TIMES, x);
      case QUOTIENT -> {
        isLipschitz &= !x.get(1).contains(0);
        yield binary(Operator.DIVIDE, x);
      }
      case FUNCTION, POWER -> function(gate.smooth(), x.get(0));
      case MIN -> binary(Operator.MIN, x);
      case THROTTLE -> new Interval(0, 1);
      case LACKING -> throw new AssertionError(gate);
    };
  }

  private static Interval sum(double constant, double[] weights, List<Interval> terms) {
    double low = constant;
    double high = constant;
    for (int i = 0; i < weights.length; i++) {
      Interval term = terms.get(i);
      low += weights[i] * (weights[i] > 0 ? term.low() : term.high());
      high += weights[i] * (weights[i] > 0 ? term.high() : term.low());
    }
    return Interval.between(low, high);
  }

  private static Interval binary(Operator operator, List<Interval> x) {
    return Interval.apply(operator, x.get(0), x.get(1), x.get(1));
  }

  private Interval function(Smooth f, Interval a) {
    isLipschitz &= f.isSmoothFrom(a.low());
    isDefined &= f.operator() != Operator.LN || a.low() >= 0;
    return f.range(a);
  }
}
