package dev.fepa.lump.internal.search;

import dev.fepa.lump.Norm;

/** The numbers of a system, ξ, beside those of the system that is lumped in its place, ζ. */
public final class Perturbation {
  private final double[] rates;
  private final double[] movedRates;
  private final double[] initial;
  private final double[] movedInitial;

  public Perturbation(
      double[] rates, double[] movedRates, double[] initial, double[] movedInitial) {
    this.rates = rates;
    this.movedRates = movedRates;
    this.initial = initial;
    this.movedInitial = movedInitial;
  }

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
