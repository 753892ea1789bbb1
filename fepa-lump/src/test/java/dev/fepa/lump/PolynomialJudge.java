package dev.fepa.lump;

import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The two equivalences of polynomial ODEs, applied literally and in exact decimal arithmetic. */
final class PolynomialJudge {
  private final ReactionNetwork network;
  private final List<String> species;

  /** By species: the coefficient of each monomial, a sorted list of names, in its ODE. */
  private final Map<String, Map<List<String>, BigDecimal>> odes = new HashMap<>();

  private final BigDecimal tolerance;

  /** Coefficients that differ by no more than the tolerance are equal. */
  PolynomialJudge(ReactionNetwork network, double tolerance) {
    this.network = network;
    this.tolerance = BigDecimal.valueOf(tolerance);
    species = network.species();
    species.forEach(s -> odes.put(s, new HashMap<>()));
    for (Reaction reaction : network.reactions()) {
      List<String> monomial = reaction.reactants().stream().sorted().toList();
      BigDecimal rate = BigDecimal.valueOf(reaction.rate());
      reaction
          .reactants()
          .forEach(s -> odes.get(s).merge(monomial, rate.negate(), BigDecimal::add));
      reaction.products().forEach(s -> odes.get(s).merge(monomial, rate, BigDecimal::add));
    }
    network.fixedSpecies().forEach(s -> odes.get(s).clear());
  }

  List<List<String>> forward(List<List<String>> start) {
    List<List<String>> blocks = split(start, this::weights);
    for (List<List<String>> before = List.of(); !blocks.equals(before); ) {
      before = blocks;
      List<List<String>> current = blocks;
      blocks = split(blocks, s -> derivatives(current, s));
    }
    return blocks;
  }

  List<List<String>> backward(List<List<String>> start) {
    List<List<String>> blocks =
        split(start, s -> Map.of("start", BigDecimal.valueOf(network.initialPopulation(s))));
    for (List<List<String>> before = List.of(); !blocks.equals(before); ) {
      before = blocks;
      Map<String, String> headOf = new HashMap<>();
      blocks.forEach(block -> block.forEach(s -> headOf.put(s, block.get(0))));
      blocks = split(blocks, s -> renamed(odes.get(s), headOf));
    }
    return blocks;
  }

  private Map<Object, BigDecimal> weights(String name) {
    Map<Object, BigDecimal> weights = new HashMap<>();
    network
        .observables()
        .forEach(
            o -> weights.put(o, BigDecimal.valueOf(network.weights(o).getOrDefault(name, 0.0))));
    return weights;
  }

  /** The partial derivative of each block's summed ODE in one species. */
  private Map<Object, BigDecimal> derivatives(List<List<String>> blocks, String name) {
    Map<Object, BigDecimal> terms = new HashMap<>();
    for (List<String> block : blocks) {
      for (String member : block) {
        odes.get(member)
            .forEach(
                (monomial, coefficient) -> {
                  List<String> rest = new ArrayList<>(monomial);
                  if (rest.remove(name)) {
                    BigDecimal power = BigDecimal.valueOf(Collections.frequency(monomial, name));
                    terms.merge(
                        List.of(block.get(0), rest), coefficient.multiply(power), BigDecimal::add);
                  }
                });
      }
    }
    return terms;
  }

  private static Map<Object, BigDecimal> renamed(
      Map<List<String>, BigDecimal> ode, Map<String, String> headOf) {
    Map<Object, BigDecimal> terms = new HashMap<>();
    ode.forEach(
        (monomial, coefficient) ->
            terms.merge(
                monomial.stream().map(headOf::get).sorted().toList(),
                coefficient,
                BigDecimal::add));
    return terms;
  }

  private List<List<String>> split(
      List<List<String>> blocks, Function<String, Map<Object, BigDecimal>> signature) {
    Map<String, Map<Object, BigDecimal>> signatures = new HashMap<>();
    species.forEach(s -> signatures.put(s, signature.apply(s)));
    List<List<String>> pieces = new ArrayList<>();
    for (List<String> block : blocks) {
      int first = pieces.size();
      for (String s : block) {
        pieces.subList(first, pieces.size()).stream()
            .filter(piece -> agree(signatures.get(piece.get(0)), signatures.get(s)))
            .findFirst()
            .ifPresentOrElse(piece -> piece.add(s), () -> pieces.add(new ArrayList<>(List.of(s))));
      }
    }
    pieces.sort(Comparator.comparingInt(piece -> species.indexOf(piece.get(0))));
    return pieces;
  }

  private boolean agree(Map<Object, BigDecimal> left, Map<Object, BigDecimal> right) {
    Map<Object, BigDecimal> difference = new HashMap<>(left);
    right.forEach(
        (term, coefficient) -> difference.merge(term, coefficient.negate(), BigDecimal::add));
    return difference.values().stream().allMatch(gap -> gap.abs().compareTo(tolerance) <= 0);
  }
}
