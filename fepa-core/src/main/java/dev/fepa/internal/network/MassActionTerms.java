package dev.fepa.internal.network;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Multiplies a formula out into constants times species, through the functions that it mentions. It
 * gives up on what is no polynomial, and on what would grow much longer than its text. So a long
 * sum that many rates read stays one sum.
 */
final class MassActionTerms {
  /** A formula may have this many terms, or as many as it is long. */
  private static final int FEW_TERMS = 16;

  /** A constant may be this long, or twice as long as its formula up to the next limit. */
  private static final int SHORT_CONSTANT = 200;

  private static final int LONG_CONSTANT = 2000;

  private static final int MAX_DEGREE = 16;

  private final NetworkScope scope;
  private final Map<String, List<RateTerm>> functions = new HashMap<>();

  MassActionTerms(NetworkScope scope) {
    this.scope = scope;
    scope.functions.forEach((name, body) -> functions.put(name, ImmutableList.copyOf(of(body))));
  }

  /** The terms of a resolved formula, or none if it gives up. */
  List<RateTerm> of(Formula formula) {
    int length = formula.length();
    return formula.<List<RateTerm>>fold(
        value -> constant(Formula.of(value)),
        name ->
            scope.isParameter(name)
                ? constant(Formula.name(name))
                : functions.getOrDefault(name, List.of()),
        reading -> {
          int s = reading.onlyState(scope.species::find);
          return s < 0 ? List.of() : List.of(new RateTerm(Formula.ONE, List.of(s), Formula.ONE));
        },
        (operator, operands) -> {
          List<RateTerm> terms = combine(operator, operands);
          // The terms of a sum have been looked at before.
          boolean isSmall =
              terms.size() <= Math.max(FEW_TERMS, length)
                  && (terms instanceof ArrayList
                      || terms.stream().allMatch(term -> isSmall(term, length)));
          return isSmall ? terms : List.of();
        });
  }

  private static boolean isSmall(RateTerm term, int length) {
    return term.factors().size() <= MAX_DEGREE
        && term.constant().length()
            <= Ints.constrainToRange(2 * length, SHORT_CONSTANT, LONG_CONSTANT);
  }

  /** The value of an exponent that is a small whole number, or else 0. */
  static int wholePower(Formula exponent) {
    double power = exponent.isConstant() ? exponent.value(ParameterTable.EMPTY::value) : 0;
    return power == Math.rint(power) && power > 0 && power <= MAX_DEGREE ? (int) power : 0;
  }

  static boolean isConstant(List<RateTerm> terms) {
    return terms.size() == 1 && terms.get(0).factors().isEmpty();
  }

  private static List<RateTerm> constant(Formula value) {
    return List.of(RateTerm.of(value));
  }

  private static List<RateTerm> combine(Operator operator, List<List<RateTerm>> operands) {
    if (operands.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    if (operands.stream().allMatch(MassActionTerms::isConstant)) {
      return constant(
          Formula.apply(operator, operands.stream().map(o -> o.get(0).constant()).toList()));
    }
    List<RateTerm> a = operands.get(0);
    List<RateTerm> b = operands.get(operands.size() - 1);
    RateTerm right = b.get(0);
    // A product of two sums stays as it is, since its terms could cancel to far below their size.
    return switch (operator) {
      case PLUS -> sum(a, b);
      case MINUS -> sum(a, negated(b));
      case NEGATE -> negated(a);
      case TIMES ->
          b.size() == 1
              ? each(a, term -> term.times(right))
              : a.size() == 1 ? each(b, a.get(0)::times) : List.of();
      case DIVIDE ->
          isConstant(b)
              ? each(a, term -> term.withConstant(term.constant().over(right.constant())))
              : List.of();
      case POWER ->
          a.size() == 1 && isConstant(b)
              ? Collections.nCopies(wholePower(right.constant()), a.get(0)).stream()
                  .reduce(RateTerm::times)
                  .stream()
                  .toList()
              : List.of();
      default -> List.of();
    };
  }

  /**
   * Only sums are array lists. Each has one user, which extends it, so a long one takes linear
   * time.
   */
  private static List<RateTerm> sum(List<RateTerm> a, List<RateTerm> b) {
    List<RateTerm> sum = a instanceof ArrayList ? a : new ArrayList<>(a);
    sum.addAll(b);
    return sum;
  }

  private static List<RateTerm> negated(List<RateTerm> terms) {
    return each(terms, term -> term.withConstant(Formula.apply(Operator.NEGATE, term.constant())));
  }

  private static List<RateTerm> each(List<RateTerm> terms, UnaryOperator<RateTerm> change) {
    return terms.stream().map(change).toList();
  }
}
