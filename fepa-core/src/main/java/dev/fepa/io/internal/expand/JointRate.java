package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import java.util.Arrays;
import java.util.List;

/** The rule of {@link AgentProduct} as a formula, which rounds as the numbers do. */
final class JointRate {
  /** The least double. Dividing by no less makes 0/0 into 0, and changes nothing else. */
  private static final Formula TINY =
      Formula.apply(Operator.POWER, Formula.of(2), Formula.of(-1074));

  private JointRate() {}

  /** One transition, among those that its state offers with that action. */
  record Side(ProcessGraph graph, IntList offered, int transition) {
    boolean isPassive() {
      return graph.isPassive(transition);
    }

    Formula total() {
      return Formula.sum(
          Arrays.stream(offered.toArray()).mapToObj(graph::formulaOrNumber).toList());
    }

    boolean isMixed() {
      return Arrays.stream(offered.toArray()).anyMatch(k -> graph.isPassive(k) != isPassive());
    }

    /** The transition's share of the total. Where the total is a factor too, 0/0 may be 1. */
    Formula share(boolean totalIsFactor) {
      Formula own = graph.formulaOrNumber(transition);
      boolean isPositive = own.isConstant() && graph.rate()[transition] > 0;
      if (offered.size() == 1 && (totalIsFactor || isPositive)) {
        return Formula.ONE;
      }
      return Formula.apply(
          Operator.DIVIDE, own, isPositive ? total() : Formula.apply(Operator.MAX, total(), TINY));
    }
  }

  static Formula of(Side left, Side right, ModelFormulas formulas) {
    for (Side side : List.of(left, right)) {
      // It has a meaning only while its active or its passive rates are 0.
      if (side.isMixed()) {
        formulas.fix(side.total());
      }
    }
    boolean alike = left.isPassive() == right.isPassive();
    Formula together =
        alike
            ? Formula.apply(Operator.MIN, left.total(), right.total())
            : (left.isPassive() ? right : left).total();
    return together
        .times(left.share(alike || right.isPassive()))
        .times(right.share(alike || left.isPassive()));
  }
}
