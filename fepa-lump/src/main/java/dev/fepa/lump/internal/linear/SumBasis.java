package dev.fepa.lump.internal.linear;

import static dev.fepa.lump.internal.linear.Arithmetic.Exact.FRACTIONS;
import static dev.fepa.lump.internal.linear.Arithmetic.Modular.RESIDUES;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.fepa.internal.formula.Formula;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hipparchus.fraction.BigFraction;

/** The variables of a linear lumping: the rows of a {@link RowSpace}, by rising pivot. */
final class SumBasis {
  /** By variable: the weight of each of its species. */
  final List<NavigableMap<Integer, BigFraction>> rows;

  /** By species: the variable whose pivot it is, or −1. */
  final int[] variableOf;

  private SumBasis(List<Map<Integer, BigFraction>> reduced, int species) {
    rows =
        reduced.stream()
            .<NavigableMap<Integer, BigFraction>>map(ImmutableSortedMap::copyOf)
            .sorted(Comparator.comparing(NavigableMap::firstKey))
            .toList();
    variableOf = new int[species];
    Arrays.fill(variableOf, -1);
    for (int v = 0; v < rows.size(); v++) {
      variableOf[pivot(v)] = v;
    }
  }

  /**
   * The least space that holds what the networks require, and is closed under the ODEs of each.
   *
   * <p>It is found modulo a prime, read as fractions and checked exactly. The rank modulo a prime
   * is never above the true one, so a guess that passes is the least. One fails if the weights are
   * long fractions, and the search is then repeated exactly.
   */
  static SumBasis smallest(List<ExpandedNetwork> networks, DoubleConsumer progress) {
    int species = networks.get(0).network.species.length;
    return guess(networks, species, progress)
        .filter(guess -> guess.holdsFor(networks, progress))
        .orElseGet(() -> new SumBasis(search(FRACTIONS, networks, species, progress), species));
  }

  private static Optional<SumBasis> guess(
      List<ExpandedNetwork> networks, int species, DoubleConsumer progress) {
    try {
      return Optional.of(
          new SumBasis(
              Lists.transform(
                  search(RESIDUES, networks, species, progress),
                  row -> Maps.transformValues(row, Arithmetic::fraction)),
              species));
    } catch (ArithmeticException dividedByThePrime) {
      return Optional.empty();
    }
  }

  private static <T> List<Map<Integer, T>> search(
      Arithmetic<T> numbers, List<ExpandedNetwork> networks, int species, DoubleConsumer progress) {
    Closure<T> closure = new Closure<>(numbers, species);
    closure.close(networks, species, progress);
    return closure.rows();
  }

  int size() {
    return rows.size();
  }

  int pivot(int variable) {
    return rows.get(variable).firstKey();
  }

  /** Whether a species is a variable on its own. */
  boolean isAlone(int species) {
    return variableOf[species] >= 0 && rows.get(variableOf[species]).size() == 1;
  }

  /** Whether the variables, exactly, give what the network requires and their own derivatives. */
  boolean holdsFor(ExpandedNetwork network) {
    return holdsFor(List.of(network), share -> {});
  }

  private boolean holdsFor(List<ExpandedNetwork> networks, DoubleConsumer progress) {
    try {
      return closure().close(networks, size(), progress);
    } catch (ArithmeticException newRowTooLong) {
      return false;
    }
  }

  /** Whether a formula of the network is a function of the variables. */
  boolean determines(Formula formula, ExpandedNetwork network) {
    return determines(network.expand(formula), network.symbols);
  }

  /** The same for a polynomial. */
  boolean determines(Terms polynomial, SymbolTable symbols) {
    return closure().determines(polynomial, symbols);
  }

  private Closure<BigFraction> closure() {
    Closure<BigFraction> closure = new Closure<>(FRACTIONS, variableOf.length);
    rows.forEach(closure::keepSum);
    return closure;
  }
}
