package dev.fepa.ode.internal.reactions;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.ode.internal.problem.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A polynomial in the species of a network: an observable, a population or a throughput. */
final class SpeciesPolynomial {
  /** How far two coefficients may differ by rounding and still be equal. */
  private static final double ROUNDING = 1e-10;

  /** A coefficient times the product of some factors, which are sorted. */
  private static final class Term {
    final double coefficient;
    final int[] factors;

    Term(double coefficient, int[] factors) {
      this.coefficient = coefficient;
      this.factors = factors;
    }
  }

  private final List<Term> terms = new ArrayList<>();

  static SpeciesPolynomial ofSpecies(WeightedSum sum) {
    SpeciesPolynomial polynomial = new SpeciesPolynomial();
    for (int i = 0; i < sum.indices.length; i++) {
      polynomial.add(sum.weights[i], sum.indices[i]);
    }
    return polynomial;
  }

  static SpeciesPolynomial ofFluxes(WeightedSum sum, FlatReactions network) {
    SpeciesPolynomial polynomial = new SpeciesPolynomial();
    int[] first = network.firstFactor;
    for (int i = 0; i < sum.indices.length; i++) {
      int r = sum.indices[i];
      polynomial.add(
          sum.weights[i] * network.rate[r],
          Arrays.copyOfRange(network.factor, first[r], first[r + 1]));
    }
    return polynomial;
  }

  /** Adds the coefficient times the product of the species, which must be sorted. */
  private void add(double coefficient, int... species) {
    if (coefficient != 0) {
      terms.add(new Term(coefficient, species));
    }
  }

  /**
   * The species that keep this from being a function of the columns' sums. The terms over the same
   * columns must be a multiple of the product of those sums, multiplied out.
   */
  int[] hiddenBy(int[] columnOf, Buckets members) {
    Map<List<Integer>, Map<List<Integer>, Double>> byColumns = new LinkedHashMap<>();
    for (Term term : terms) {
      byColumns
          .computeIfAbsent(
              Arrays.stream(term.factors).map(s -> columnOf[s]).sorted().boxed().toList(),
              columns -> new LinkedHashMap<>())
          .merge(Ints.asList(term.factors), term.coefficient, Double::sum);
    }
    return byColumns.entrySet().stream()
        .filter(group -> !isProductOfSums(group.getKey(), group.getValue(), members))
        .flatMap(group -> group.getValue().keySet().stream().flatMap(List::stream))
        .mapToInt(Integer::intValue)
        .filter(s -> members.size(columnOf[s]) > 1)
        .distinct()
        .sorted()
        .toArray();
  }

  private static boolean isProductOfSums(
      List<Integer> columns, Map<List<Integer>, Double> coefficients, Buckets members) {
    double expected = 1;
    for (int column : columns) {
      expected *= members.size(column);
    }
    double found = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Map.Entry<List<Integer>, Double> term : coefficients.entrySet()) {
      // How often the term arises when the product is multiplied out.
      double times = orderings(columns) / orderings(term.getKey());
      found += times;
      least = Math.min(least, term.getValue() / times);
      most = Math.max(most, term.getValue() / times);
    }
    return most - least <= ROUNDING * Math.abs(most) && (most == 0 || found == expected);
  }

  /** The product of the factorials of the lengths of a sorted list's runs. */
  private static double orderings(List<Integer> sorted) {
    double product = 1;
    for (int i = 1, run = 1; i < sorted.size(); i++) {
      run = sorted.get(i).equals(sorted.get(i - 1)) ? run + 1 : 1;
      product *= run;
    }
    return product;
  }
}
