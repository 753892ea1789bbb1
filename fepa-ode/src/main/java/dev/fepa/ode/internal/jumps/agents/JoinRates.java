package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.jumps.SumTrees;

/**
 * Applies ρ to the totals of a join's operands. A join of more than two keeps a binary tree of
 * partial results, so that a change in one costs O(log n).
 */
final class JoinRates {
  private final Synchronisation rho;
  private final boolean isMin;
  private final int[] firstOperand;
  private final SumTrees contexts;

  /**
   * Node i of join j is at {@code 2 · firstOperand[j] + i}. The root is 1, the children of i are 2i
   * and 2i + 1, and the operands come last.
   */
  private final double[] partial;

  JoinRates(FlowSystem network, SumTrees contexts) {
    rho = network.rho;
    isMin = rho.equals(Synchronisation.MIN);
    firstOperand = network.joins.firstOperand;
    this.contexts = contexts;
    partial = new double[2 * network.joins.contextCount()];
  }

  /** The rate of a join, whatever has changed. */
  double afresh(int join) {
    int from = firstOperand[join];
    int count = firstOperand[join + 1] - from;
    for (int c = from; c < from + count; c++) {
      partial[from + count + c] = contexts.total(c);
    }
    for (int node = count - 1; node > 0; node--) {
      combine(2 * from, node);
    }
    return partial[2 * from + 1];
  }

  /** The rate of a join, of whose operands only this one has changed. */
  double after(int join, int operand) {
    int from = firstOperand[join];
    int count = firstOperand[join + 1] - from;
    if (count == 2) {
      return apply(contexts.total(from), contexts.total(from + 1));
    }
    int node = count + operand - from;
    partial[2 * from + node] = contexts.total(operand);
    while (node > 1) {
      node >>= 1;
      combine(2 * from, node);
    }
    return partial[2 * from + 1];
  }

  private void combine(int base, int node) {
    partial[base + node] = apply(partial[base + 2 * node], partial[base + 2 * node + 1]);
  }

  private double apply(double left, double right) {
    if (isMin) {
      return left < right ? left : right;
    }
    double rate = left == 0 || right == 0 ? 0 : rho.apply(left, right);
    if (!(rate >= 0)) {
      throw new ArithmeticException(
          "the synchronisation function must give a number of at least 0, but gives %s at (%s, %s)"
              .formatted(rate, left, right));
    }
    return rate;
  }
}
