package dev.fepa.lump.internal.search;

import dev.fepa.lump.Norm;

/** The numbers of a system, ξ, beside those of the system that is lumped in its place, ζ. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Perturbation(
    double[] rates, double[] movedRates, double[] initial, double[] movedInitial) {
  /** How far the rates moved. */
  public double epsilon(Norm norm) {
    return norm.distance(rates, movedRates);
  }

  /** The largest move of a rate, as a share of that rate. */
  public double relativeEpsilon() {
    double largest = 0;
    for (int k = 0; k < rates.length; k++) {
      if (movedRates[k] != rates[k]) {
        largest = Math.max(largest, Math.abs((movedRates[k] - rates[k]) / rates[k]));
      }
    }
    return largest;
  }

  /** How far the initial values moved. */
  public double delta(Norm norm) {
    return norm.distance(initial, movedInitial);
  }
}
