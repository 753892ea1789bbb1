package dev.fepa.io.internal.sbml;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a concentration equal to the value that it was given. It is held as the amount c·V and read
 * as c·V/V, which rounding can leave a hair from c, so that {@code A < 0.7} would hold where A was
 * set to 0.7. What a concentration is compared with therefore takes the same round trip.
 */
final class Thresholds {
  /** A step of a formula, in postfix order. */
  private static final class Step {
    final Consumer<Formula.Builder> writing;

    /** The size, if the step is a concentration. */
    final @Nullable Formula size;

    /** The size, if the step's value is compared with a concentration. */
    @Nullable Formula trip;

    Step(Consumer<Formula.Builder> writing, @Nullable Formula size) {
      this.writing = writing;
      this.size = size;
    }
  }

  private Thresholds() {}

  /**
   * The formula with its thresholds rounded.
   *
   * @param sizes gives the size of a concentration that rounding can move, and otherwise null
   */
  static Formula rounded(Formula formula, Function<String, @Nullable Formula> sizes) {
    if (formula.operators().stream().noneMatch(Operator::isComparison)) {
      return formula;
    }
    List<Step> steps = new ArrayList<>();
    UnaryOperator<Step> noted =
        step -> {
          steps.add(step);
          return step;
        };
    formula.<Step>fold(
        number -> noted.apply(new Step(out -> out.add(Formula.of(number)), null)),
        name -> noted.apply(new Step(out -> out.add(Formula.name(name)), sizes.apply(name))),
        reading -> noted.apply(new Step(out -> out.add(Formula.of(reading)), null)),
        (operator, sides) -> {
          if (operator.isComparison()
              && (sides.get(0).size == null) != (sides.get(1).size == null)) {
            sides.get(0).trip = sides.get(1).size;
            sides.get(1).trip = sides.get(0).size;
          }
          return noted.apply(new Step(out -> out.add(operator), null));
        });
    Formula.Builder out = new Formula.Builder();
    for (Step step : steps) {
      step.writing.accept(out);
      if (step.trip != null) {
        out.add(step.trip);
        out.add(Operator.TIMES);
        out.add(step.trip);
        out.add(Operator.DIVIDE);
      }
    }
    return out.build();
  }
}
