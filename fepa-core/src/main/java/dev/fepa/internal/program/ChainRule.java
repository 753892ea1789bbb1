package dev.fepa.internal.program;

import dev.fepa.internal.formula.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Gives the slope of a node from those of its operands. It keeps the partial derivatives of one
 * point, which many directions share. One thread may use it.
 */
final class ChainRule {
  private final @Nullable Operator[] operators;
  private final int[] operands;
  private final double[] value;

  /** Three for each node. A NaN marks one at a kink, where the slope is not linear. */
  private final double[] partial;

  private final double[] values = new double[3];
  private final double[] slopes = new double[3];

  /** The arrays are by node, as in a graph. */
  ChainRule(@Nullable Operator[] operators, int[] operands, double[] value) {
    this.operators = operators;
    this.operands = operands;
    this.value = value;
    partial = new double[operands.length];
  }

  /** Takes in the present values of the nodes from this one on. */
  void update(int from) {
    for (int n = from; n < value.length; n++) {
      Operator operator = operators[n];
      if (operator != null) {
        double a = value[operands[3 * n]];
        double b = value[operands[3 * n + 1]];
        for (int k = 0; k < operator.arity; k++) {
          partial[3 * n + k] =
              operator.hasKink() && (a == b || a == 0)
                  ? Double.NaN
                  : operator.partial(k, a, b, value[operands[3 * n + 2]], value[n]);
        }
      }
    }
  }

  /** For a node that applies this operator. At a kink it is the slope to the right. */
  double slope(int n, Operator operator, double[] slope) {
    int at = 3 * n;
    double sum =
        partial[at] * slope[operands[at]]
            + partial[at + 1] * slope[operands[at + 1]]
            + partial[at + 2] * slope[operands[at + 2]];
    return Double.isFinite(sum) ? sum : carefulSlope(n, operator, slope);
  }

  /**
   * The same with no {@link #update}, and where an operand that plays no part may have no slope.
   */
  double carefulSlope(int n, Operator operator, double[] slope) {
    for (int k = 0; k < 3; k++) {
      values[k] = value[operands[3 * n + k]];
      slopes[k] = slope[operands[3 * n + k]];
    }
    return operator.slope(values, slopes, 0, value[n]);
  }
}
