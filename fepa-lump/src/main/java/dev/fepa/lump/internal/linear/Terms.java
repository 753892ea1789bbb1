package dev.fepa.lump.internal.linear;

import static dev.fepa.lump.internal.linear.Arithmetic.Exact.FRACTIONS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** An immutable polynomial with exact coefficients, none of which is 0. */
record Terms(Map<Monomial, BigFraction> coefficients) {
  static final Terms ONE = of(Monomial.ONE, BigFraction.ONE);

  static Terms of(Monomial monomial, BigFraction coefficient) {
    return new Terms(FRACTIONS.isZero(coefficient) ? Map.of() : Map.of(monomial, coefficient));
  }

  static Terms number(double value) {
    return of(Monomial.ONE, Fractions.of(value));
  }

  static Terms variable(int variable) {
    return of(Monomial.of(variable, 1), BigFraction.ONE);
  }

  static Terms sum(List<Terms> parts) {
    Map<Monomial, BigFraction> sum = new LinkedHashMap<>();
    for (Terms part : parts) {
      part.coefficients.forEach((monomial, c) -> FRACTIONS.addTo(sum, monomial, c));
    }
    return new Terms(sum);
  }

  int size() {
    return coefficients.size();
  }

  Terms negated() {
    return times(number(-1));
  }

  Terms times(Terms other) {
    Map<Monomial, BigFraction> product = new LinkedHashMap<>();
    coefficients.forEach(
        (left, a) ->
            other.coefficients.forEach(
                (right, b) -> FRACTIONS.addTo(product, left.times(right), a.multiply(b))));
    return new Terms(product);
  }

  /** Its value, or NaN if it has a variable. */
  double constant() {
    return coefficients.keySet().stream().allMatch(Monomial.ONE::equals)
        ? Fractions.value(coefficients.getOrDefault(Monomial.ONE, BigFraction.ZERO))
        : Double.NaN;
  }
}
