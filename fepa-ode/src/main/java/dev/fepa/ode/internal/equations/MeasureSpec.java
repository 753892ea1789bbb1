package dev.fepa.ode.internal.equations;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Reading;
import java.util.List;
import java.util.Set;

/**
 * What a {@code Measure} reads.
 *
 * @param action that of a throughput or a load, the text of a formula, or else empty
 * @param states empty only for a formula, and the throughput of the whole model
 */
public record MeasureSpec(MeasureKind kind, String action, Set<String> states) {
  public static MeasureSpec of(Facade<MeasureSpec> measure) {
    return Facades.open(measure);
  }

  /**
   * What a measure reads, for a readout, which knows no parameters.
   *
   * @throws IllegalArgumentException if it is a formula
   */
  public static MeasureSpec ofPlain(Facade<MeasureSpec> measure) {
    MeasureSpec spec = of(measure);
    checkArgument(
        spec.kind != MeasureKind.FORMULA,
        "This analysis cannot give the formula %s. Ask for the measures in it",
        spec.action);
    return spec;
  }

  /** The measure as a formula, which for a plain one is a single reading. */
  public Formula formula() {
    return kind == MeasureKind.FORMULA
        ? FormulaParser.parseText(action)
        : Formula.of(new Reading(kind.word(), action, List.copyOf(states)));
  }

  /** Whether it rests on Little's law. */
  public boolean needsSteadyState() {
    return kind == MeasureKind.RESPONSE_TIME
        || (kind == MeasureKind.FORMULA
            && formula().readings().stream()
                .anyMatch(reading -> reading.kind().equals("responseTime")));
  }

  /** The name for a message. */
  public String brief() {
    return text(Checks.brief(states));
  }

  @Override
  public String toString() {
    return text(String.join(", ", states));
  }

  private String text(String stateNames) {
    if (kind == MeasureKind.FORMULA) {
      return action;
    }
    String separator = action.isEmpty() || states.isEmpty() ? "" : " in ";
    return kind.word() + "(" + action + separator + stateNames + ")";
  }
}
