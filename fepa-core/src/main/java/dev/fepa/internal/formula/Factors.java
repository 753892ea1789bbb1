package dev.fepa.internal.formula;

import java.util.List;
import java.util.function.Predicate;

/**
 * A formula as the product of a part that is constant during a solve and a part that varies. Either
 * may be 1. Constants are drawn out of products, quotients and a choice between a value and 0.
 */
public record Factors(Formula constant, Formula varying) {
  /** Splits a formula in which readings, and the names that pass the test, vary. */
  public static Factors of(Formula formula, Predicate<String> varies) {
    if (formula.readings().isEmpty() && formula.names().stream().noneMatch(varies)) {
      return steady(formula);
    }
    Part whole =
        formula.<Part>fold(
            value -> new Part(Formula.of(value), true),
            name -> new Part(Formula.name(name), !varies.test(name)),
            reading -> new Part(Formula.of(reading), false),
            Factors::combine);
    return whole.factors;
  }

  /** A subformula as it is written, and split. */
  private record Part(Formula written, Factors factors) {
    Part(Formula written, boolean isSteady) {
      this(written, isSteady ? steady(written) : new Factors(Formula.ONE, written));
    }
  }

  private static Factors steady(Formula formula) {
    return new Factors(formula, Formula.ONE);
  }

  public boolean isConstant() {
    return varying.equals(Formula.ONE);
  }

  private static Part combine(Operator operator, List<Part> operands) {
    Formula written = Formula.apply(operator, operands.stream().map(Part::written).toList());
    if (operands.stream().allMatch(part -> part.factors.isConstant())) {
      return new Part(written, true);
    }
    Factors a = operands.get(0).factors;
    Factors b = operands.get(Math.min(1, operands.size() - 1)).factors;
    Factors split =
        switch (operator) {
          case TIMES -> new Factors(a.constant.times(b.constant), a.varying.times(b.varying));
          case DIVIDE -> new Factors(a.constant.over(b.constant), a.varying.over(b.varying));
          case IF -> choice(operands, written);
          default -> new Factors(Formula.ONE, written);
        };
    return new Part(written, split);
  }

  private static Factors choice(List<Part> operands, Formula written) {
    int taken = operands.get(2).written.equals(Formula.ZERO) ? 1 : 2;
    if (!operands.get(3 - taken).written.equals(Formula.ZERO)) {
      return new Factors(Formula.ONE, written);
    }
    Factors branch = operands.get(taken).factors;
    Formula[] arguments = {operands.get(0).written, Formula.ZERO, Formula.ZERO};
    arguments[taken] = branch.varying;
    return new Factors(branch.constant, Formula.apply(Operator.IF, arguments));
  }
}
