package dev.fepa.ode.internal.reactions;

import com.google.common.primitives.Ints;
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

  /** Adds the coefficient times the product of the species, which must be sorted. */
  void add(double coefficient, int... species) {
    if (coefficient != 0) {
      terms.add(new Term(coefficient, species));
    }
  }

  double value(double[] x) {
    double sum = 0;
    for (Term term : terms) {
      double product = term.coefficient;
      for (int factor : term.factors) {
        product *= x[factor];
      }
      sum += product;
    }
    return sum;
  }

  /**
   * The same quantity in a lumping's variables, if no species is {@link #hiddenBy} it. Each sum may
   * then be put on its first species.
   */
  SpeciesPolynomial inVariables(SpeciesMap map) {
    SpeciesPolynomial lumped = new SpeciesPolynomial();
    for (Term term : terms) {
      double coefficient = term.coefficient;
      int[] variables = new int[term.factors.length];
      for (int i = 0; i < variables.length; i++) {
        int s = term.factors[i];
        coefficient *= map.head(s) == s ? map.share[s] : 0;
        variables[i] = map.variableOf[s];
      }
      Arrays.sort(variables);
      lumped.add(coefficient, variables);
    }
    return lumped;
  }

  /**
   * The species that keep this from being a function of the columns' sums. The terms over the same
   * columns must be a multiple of the product of those sums, multiplied out.
   */
  int[] hiddenBy(SpeciesMap map) {
    if (!map.hasSums()) {
      return new int[0];
    }
    Map<List<Integer>, Map<List<Integer>, Double>> byColumns = new LinkedHashMap<>();
    for (Term term : terms) {
      byColumns
          .computeIfAbsent(
              Arrays.stream(term.factors).map(s -> map.columnOf[s]).sorted().boxed().toList(),
              columns -> new LinkedHashMap<>())
          .merge(Ints.asList(term.factors), term.coefficient, Double::sum);
    }
    return byColumns.entrySet().stream()
        .filter(group -> !isProductOfSums(group.getKey(), group.getValue(), map))
        .flatMap(group -> group.getValue().keySet().stream().flatMap(List::stream))
        .mapToInt(Integer::intValue)
        .filter(s -> map.columns.size(map.columnOf[s]) > 1)
        .distinct()
        .sorted()
        .toArray();
  }

  private static boolean isProductOfSums(
      List<Integer> columns, Map<List<Integer>, Double> coefficients, SpeciesMap map) {
    double expected = 1;
    for (int column : columns) {
      expected *= map.columns.size(column);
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
