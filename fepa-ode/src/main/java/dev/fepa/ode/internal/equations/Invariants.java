package dev.fepa.ode.internal.equations;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Conservation laws. Law l says that Σ weight[p] · x[variable[p]] never changes, for p from {@code
 * first[l]} up to {@code first[l + 1]}.
 */
public final class Invariants {
  public static final Invariants NONE = new Invariants(new int[1], new int[0], new double[0]);

  public final int[] first;
  public final int[] variable;
  public final double[] weight;

  public Invariants(int[] first, int[] variable, double[] weight) {
    this.first = first;
    this.variable = variable;
    this.weight = weight;
  }

  public int count() {
    return first.length - 1;
  }

  /** Says how a law has failed since the start, if one has by more than that share of its terms. */
  public Optional<String> breach(double[] initial, IntToDoubleFunction state, double share) {
    for (int law = 0; law < count(); law++) {
      double total = 0;
      double present = 0;
      double gain = 0;
      for (int p = first[law]; p < first[law + 1]; p++) {
        double before = initial[variable[p]];
        double now = state.applyAsDouble(variable[p]);
        total += Math.abs(weight[p] * before);
        present += Math.abs(weight[p] * now);
        gain += weight[p] * (now - before);
      }
      if (Math.abs(gain) > share * Math.max(total, present) && total > 1e-290) {
        return Optional.of("rounding has changed a population of %s by %s".formatted(total, gain));
      }
    }
    return Optional.empty();
  }
}
