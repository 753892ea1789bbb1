package dev.fepa.lump.internal.bounds;

import dev.fepa.ode.internal.flows.Joins;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** Folds a bound on ρ over the operands of a join, in linear time. */
public final class JoinFold {
  /** Stands for ρ over no operands. */
  public static final double NOTHING = -1;

  private JoinFold() {}

  /** Returns ρ over all the operands' values, and writes for each operand ρ over the others. */
  public static double of(
      Joins joins, int join, IntToDoubleFunction value, DoubleBinaryOperator rho, double[] others) {
    double before = NOTHING;
    for (int c = joins.firstOperand[join]; c < joins.firstOperand[join + 1]; c++) {
      others[c] = before;
      before = with(rho, before, value.applyAsDouble(c));
    }
    double after = NOTHING;
    for (int c = joins.firstOperand[join + 1] - 1; c > joins.firstOperand[join]; c--) {
      after = with(rho, value.applyAsDouble(c), after);
      others[c - 1] = with(rho, others[c - 1], after);
    }
    return before;
  }

  private static double with(DoubleBinaryOperator rho, double left, double right) {
    return left == NOTHING ? right : right == NOTHING ? left : rho.applyAsDouble(left, right);
  }
}
