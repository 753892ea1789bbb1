package dev.fepa.internal.formula;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
    return formula
        .<Part>fold(
            value -> new Part(Formula.of(value), true),
            name -> new Part(Formula.name(name), !varies.test(name)),
            reading -> new Part(Formula.of(reading), false),
            Factors::combine)
        .factors();
  }

  /**
   * A subformula as it is written, and split if it is a product, quotient or choice. Its steps are
   * handed on to the part round it, so that a long sum takes linear time.
   */
  private record Part(Formula.Builder written, boolean isSteady, @Nullable Factors split) {
    Part(Formula leaf, boolean isSteady) {
      this(new Formula.Builder(), isSteady, null);
      written.add(leaf);
    }

    Factors factors() {
      if (split != null) {
        return split;
      }
      return isSteady ? steady(written.build()) : new Factors(Formula.ONE, written.build());
    }

    boolean isZero() {
      return isSteady && written.build().equals(Formula.ZERO);
    }
  }

  private static Factors steady(Formula formula) {
    return new Factors(formula, Formula.ONE);
  }

  public boolean isConstant() {
    return varying.equals(Formula.ONE);
  }

  private static Part combine(Operator operator, List<Part> operands) {
    boolean isSteady = operands.stream().allMatch(Part::isSteady);
    Factors split =
        isSteady
            ? null
            : switch (operator) {
              case TIMES ->
                  operands.get(0).factors().with(operands.get(1).factors(), Formula::times);
              case DIVIDE ->
                  operands.get(0).factors().with(operands.get(1).factors(), Formula::over);
              case IF -> choice(operands);
              default -> null;
            };
    Formula.Builder written = operands.get(0).written;
    operands.subList(1, operands.size()).forEach(next -> written.add(next.written.build()));
    written.add(operator);
    return new Part(written, isSteady, split);
  }

  private Factors with(Factors other, BinaryOperator<Formula> operator) {
    return new Factors(
        operator.apply(constant, other.constant), operator.apply(varying, other.varying));
  }

  private static @Nullable Factors choice(List<Part> operands) {
    int taken = operands.get(2).isZero() ? 1 : 2;
    if (!operands.get(3 - taken).isZero()) {
      return null;
    }
    Factors branch = operands.get(taken).factors();
    Formula[] arguments = {operands.get(0).written.build(), Formula.ZERO, Formula.ZERO};
    arguments[taken] = branch.varying;
    return new Factors(branch.constant, Formula.apply(Operator.IF, arguments));
  }
}
