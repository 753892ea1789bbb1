package dev.fepa.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Reads a formula as a weighted sum of some of its names, the variables. */
public final class LinearForm {
  private LinearForm() {}

  /** A variable times a weight, which mentions no variable. */
  public record Term(String variable, Formula weight) {}

  private sealed interface Part {}

  private record Scalar(Formula value) implements Part {}

  private record Sum(List<Term> terms) implements Part {}

  private record Other() implements Part {}

  /** The terms as they are written, or nothing if the formula is not such a sum. 0 has none. */
  public static Optional<List<Term>> terms(Formula formula, Predicate<String> isVariable) {
    Part whole =
        formula.<Part>fold(
            value -> new Scalar(Formula.of(value)),
            name ->
                isVariable.test(name)
                    ? new Sum(new ArrayList<>(List.of(new Term(name, Formula.ONE))))
                    : new Scalar(Formula.name(name)),
            reading -> new Other(),
            LinearForm::combine);
    return asSum(whole) instanceof Sum sum ? Optional.of(sum.terms) : Optional.empty();
  }

  private static Part asSum(Part part) {
    return part.equals(new Scalar(Formula.ZERO)) ? new Sum(new ArrayList<>()) : part;
  }

  private static Part combine(Operator operator, List<Part> operands) {
    if (operands.stream().allMatch(Scalar.class::isInstance)) {
      return new Scalar(
          Formula.apply(operator, operands.stream().map(part -> ((Scalar) part).value).toList()));
    }
    Part left = operands.get(0);
    Part right = operands.get(operands.size() - 1);
    return switch (operator) {
      case PLUS -> added(asSum(left), asSum(right));
      case MINUS -> added(asSum(left), negated(asSum(right)));
      case NEGATE -> negated(left);
      case TIMES -> {
        if (left instanceof Scalar factor) {
          yield scaled(right, factor.value::times);
        }
        yield right instanceof Scalar factor
            ? scaled(left, weight -> weight.times(factor.value))
            : new Other();
      }
      case DIVIDE ->
          right instanceof Scalar divisor
              ? scaled(left, weight -> Formula.apply(operator, List.of(weight, divisor.value)))
              : new Other();
      default -> new Other();
    };
  }

  private static Part added(Part left, Part right) {
    if (left instanceof Sum sum && right instanceof Sum more) {
      sum.terms.addAll(more.terms);
      return sum;
    }
    return new Other();
  }

  private static Part negated(Part part) {
    return scaled(part, weight -> Formula.apply(Operator.NEGATE, List.of(weight)));
  }

  private static Part scaled(Part part, UnaryOperator<Formula> scale) {
    if (part instanceof Sum sum) {
      sum.terms.replaceAll(term -> new Term(term.variable, scale.apply(term.weight)));
    }
    return part;
  }
}
