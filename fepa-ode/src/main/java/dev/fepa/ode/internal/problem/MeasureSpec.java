package dev.fepa.ode.internal.problem;

import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import java.util.Locale;
import java.util.Set;

/**
 * What a {@code Measure} reads.
 *
 * @param action empty unless it is a throughput or a load
 * @param states empty only for the throughput of the whole model
 */
public record MeasureSpec(MeasureKind kind, String action, Set<String> states) {
  public static MeasureSpec of(Facade<MeasureSpec> measure) {
    return Facades.open(measure);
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
    String name =
        kind == MeasureKind.RESPONSE_TIME ? "responseTime" : kind.name().toLowerCase(Locale.ROOT);
    String separator = action.isEmpty() || states.isEmpty() ? "" : " in ";
    return name + "(" + action + separator + stateNames + ")";
  }
}
