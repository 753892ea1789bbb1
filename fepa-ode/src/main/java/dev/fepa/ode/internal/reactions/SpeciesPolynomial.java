package dev.fepa.ode.internal.reactions;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A polynomial in the species of a network: an observable, a population or a throughput. A term may
 * have a law as one more factor.
 */
final class SpeciesPolynomial {
  /** How far two coefficients may differ by rounding and still be equal. */
  private static final double ROUNDING = 1e-10;

  /**
   * A coefficient times the product of some factors, which are sorted.
   *
   * @param law its {@link NormalForm#label}
   */
  private record Term(double coefficient, List<Integer> factors, int law) {}

  private final List<Term> terms = new ArrayList<>();

  /** What the laws read. */
  private final Optional<SumClasses> sums;

  private SpeciesPolynomial(Optional<SumClasses> sums) {
    this.sums = sums;
  }

  /** A formula that is written as the network stores its own. */
  static SpeciesPolynomial ofFormula(Formula formula, FlatReactions network) {
    return new SpeciesPolynomial(
        Optional.of(NetworkGraphs.normalForm(network, List.of(formula)).sums()));
  }

  static SpeciesPolynomial ofSpecies(WeightedSum sum) {
    SpeciesPolynomial polynomial = new SpeciesPolynomial(Optional.empty());
    for (int i = 0; i < sum.indices.length; i++) {
      polynomial.add(sum.weights[i], 0, sum.indices[i]);
    }
    return polynomial;
  }

  static SpeciesPolynomial ofFluxes(WeightedSum sum, FlatReactions network) {
    NormalForm laws = NetworkGraphs.normalForm(network, network.laws.modulators);
    SpeciesPolynomial polynomial =
        new SpeciesPolynomial(
            Optional.of(
                laws.sums(Arrays.stream(sum.indices).map(network.laws::modulatorOf), s -> 1)));
    int[] first = network.firstFactor;
    for (int i = 0; i < sum.indices.length; i++) {
      int r = sum.indices[i];
      polynomial.add(
          sum.weights[i] * network.rate[r],
          laws.label(network.laws.modulatorOf(r)),
          Arrays.copyOfRange(network.factor, first[r], first[r + 1]));
    }
    return polynomial;
  }

  /** Adds the coefficient times a law and the product of the species, which must be sorted. */
  private void add(double coefficient, int law, int... species) {
    if (coefficient != 0) {
      terms.add(new Term(coefficient, Ints.asList(species), law));
    }
  }

  /**
   * The species that keep this from being a function of the columns' sums. The terms over the same
   * columns and law must be a multiple of the product of those sums, multiplied out.
   */
  int[] hiddenBy(int[] columnOf, Buckets members) {
    record Group(List<Integer> columns, int law) {}
    Map<Group, Map<List<Integer>, Double>> byColumns = new LinkedHashMap<>();
    for (Term term : terms) {
      byColumns
          .computeIfAbsent(
              new Group(term.factors.stream().map(s -> columnOf[s]).sorted().toList(), term.law),
              columns -> new LinkedHashMap<>())
          .merge(term.factors, term.coefficient, Double::sum);
    }
    IntStream inProducts =
        byColumns.entrySet().stream()
            .filter(group -> !isProductOfSums(group.getKey().columns(), group.getValue(), members))
            .flatMap(group -> group.getValue().keySet().stream().flatMap(List::stream))
            .mapToInt(Integer::intValue)
            .filter(s -> members.size(columnOf[s]) > 1);
    return IntStream.concat(
            inProducts, sums.map(read -> read.hiddenBy(columnOf)).orElseGet(IntStream::empty))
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
