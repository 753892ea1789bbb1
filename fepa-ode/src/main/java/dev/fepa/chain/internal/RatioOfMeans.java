package dev.fepa.chain.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A formula that divides by something random and reads a throughput, such as a share of losses. It
 * means the ratio of the two means: the mean of the ratio would weigh a quiet moment as much as a
 * busy one.
 */
record RatioOfMeans(Measure dividend, Measure divisor) {
  /**
   * A subformula.
   *
   * @param divisions how often it divides by something random
   * @param sides its two operands, if the last thing that it does is such a division
   */
  private record Part(Formula formula, boolean isRandom, int divisions, List<Formula> sides) {
    Part(Formula formula, boolean isRandom) {
      this(formula, isRandom, 0, List.of());
    }
  }

  /**
   * The quotient that a formula measure is, or none if it stands for its own mean.
   *
   * @throws IllegalArgumentException if it is neither
   */
  static Optional<RatioOfMeans> of(Measure measure, Set<String> parameters) {
    MeasureSpec spec = MeasureSpec.of(measure);
    checkArgument(
        !spec.needsSteadyState(),
        "The Markov chain cannot give the formula %s, as a response time is a ratio of means. Ask for that on its own",
        spec.brief());
    Part whole =
        spec.formula()
            .fold(
                value -> new Part(Formula.of(value), false),
                name ->
                    new Part(
                        Formula.name(name), !parameters.contains(name) && !name.equals("time")),
                reading -> new Part(Formula.of(reading), !reading.isClock()),
                RatioOfMeans::combine);
    if (whole.divisions == 0
        || spec.formula().readings().stream().allMatch(r -> r.isClock() || r.action().isEmpty())) {
      return Optional.empty();
    }
    checkArgument(
        whole.divisions == 1 && !whole.sides.isEmpty(),
        "In the Markov chain a share of throughputs is a ratio of two means. Write %s as one quotient, as in (A - B) / A",
        spec.brief());
    return Optional.of(
        new RatioOfMeans(
            Measure.formula(whole.sides.get(0).toString()),
            Measure.formula(whole.sides.get(1).toString())));
  }

  private static Part combine(Operator operator, List<Part> operands) {
    List<Formula> formulas = operands.stream().map(Part::formula).toList();
    boolean divides = operator == Operator.DIVIDE && operands.get(1).isRandom;
    return new Part(
        Formula.apply(operator, formulas),
        operands.stream().anyMatch(Part::isRandom),
        operands.stream().mapToInt(Part::divisions).sum() + (divides ? 1 : 0),
        divides ? formulas : List.of());
  }
}
