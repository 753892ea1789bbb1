package dev.fepa.internal.network;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.fepa.internal.formula.Formula;
import java.util.List;

/**
 * A constant, times some species, times a modulator.
 *
 * @param constant a formula of parameters
 * @param factors the numbers of the species, each as often as it is a factor
 * @param modulator a formula of time and the state, or 1
 */
public record RateTerm(Formula constant, List<Integer> factors, Formula modulator) {
  public RateTerm {
    factors = ImmutableList.sortedCopyOf(factors);
  }

  static RateTerm of(Formula constant) {
    return new RateTerm(constant, List.of(), Formula.ONE);
  }

  RateTerm times(RateTerm other) {
    return new RateTerm(
        constant.times(other.constant),
        ImmutableList.copyOf(Iterables.concat(factors, other.factors)),
        modulator.times(other.modulator));
  }

  RateTerm withConstant(Formula other) {
    return new RateTerm(other, factors, modulator);
  }
}
