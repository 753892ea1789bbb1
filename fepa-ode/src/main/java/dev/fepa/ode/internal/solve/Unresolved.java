package dev.fepa.ode.internal.solve;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** The variables that a solve reported at values too small for their digits to be trusted. */
public final class Unresolved {
  private final BitSet variables = new BitSet();
  private int first = -1;
  private double firstTime;
  private double firstResolution;

  Unresolved() {}

  void add(int variable, double time, double resolution) {
    if (first < 0) {
      first = variable;
      firstTime = time;
      firstResolution = resolution;
    }
    variables.set(variable);
  }

  /** One sentence for the user, unless there is nothing to say. */
  public Optional<String> warning(Supplier<List<String>> names) {
    if (first < 0) {
      return Optional.empty();
    }
    int others = variables.cardinality() - 1;
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s is below %.0e at t = %s, and the digits of so small a value are not reliable%s",
            names.get().get(first),
            firstResolution,
            firstTime,
            others == 0
                ? ""
                : ". The same goes for " + others + (others == 1 ? " other" : " others")));
  }
}
