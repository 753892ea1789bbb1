package dev.fepa.ode.internal.sbml;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import com.google.common.collect.Ordering;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A reaction network as SBML. A formula becomes an initial assignment or stays in its kinetic law,
 * and an observable or a function gets an assignment rule. A signed species that only has fluxes of
 * its own gets a rate rule.
 */
public final class ReactionSbml {
  private final FlatReactions network;
  private final SbmlDocument document = new SbmlDocument();
  private final NetworkSymbols symbols;

  /** The species that get a rate rule. */
  private final BitSet sloped = new BitSet();

  private ReactionSbml(FlatReactions network) {
    this.network = network;
    rows().filter(this::isInflow).forEach(r -> sloped.set(product(r)));
    rows()
        .filter(r -> !isInflow(r))
        .flatMap(r -> IntStream.concat(reactants(r), products(r)))
        .forEach(sloped::clear);
    Set<String> names =
        rows().filter(r -> !isSlope(r)).mapToObj(network::reactionName).collect(Collectors.toSet());
    symbols = new NetworkSymbols(network, document, sloped, names);
  }

  /**
   * The file's bytes.
   *
   * @throws IllegalArgumentException if an event does what SBML cannot say
   */
  public static byte[] of(FlatReactions network) {
    ReactionSbml writer = new ReactionSbml(network);
    writer.symbols.write();
    writer.rateRules();
    writer.reactions();
    for (Event event : network.events) {
      writer.document.event(event, writer.symbols::math, writer.assignments(event));
    }
    return writer.document.toBytes();
  }

  private IntStream rows() {
    return IntStream.range(0, network.rate.length);
  }

  private IntStream reactants(int r) {
    return Arrays.stream(network.reactant, network.firstReactant[r], network.firstReactant[r + 1]);
  }

  private IntStream products(int r) {
    return Arrays.stream(network.product, network.firstProduct[r], network.firstProduct[r + 1]);
  }

  private int product(int r) {
    return network.product[network.firstProduct[r]];
  }

  /** Whether a row is a flux into one signed species, whose symbol is a fixed share of it. */
  private boolean isInflow(int r) {
    if (!network.isFlux(r) || reactants(r).count() > 0 || products(r).count() != 1) {
      return false;
    }
    int s = product(r);
    Formula unit = network.legend.unit(network.species[s]).orElse(Formula.ONE);
    return network.signed[s]
        && !network.fixed[s]
        && unit.readings().isEmpty()
        && network.parameters.values().keySet().containsAll(unit.names());
  }

  private boolean isSlope(int r) {
    return isInflow(r) && sloped.get(product(r));
  }

  private void rateRules() {
    ListMultimap<Integer, Formula> terms = MultimapBuilder.treeKeys().arrayListValues().build();
    rows().filter(this::isSlope).forEach(r -> terms.put(product(r), network.law(r)));
    for (int s : terms.keySet()) {
      document.rateRule(
          symbols.species(s), symbols.math(Formula.sum(terms.get(s)).over(symbols.unit(s))));
    }
  }

  private void reactions() {
    Set<String> named = new HashSet<>();
    for (int r = 0, next = 0; r < network.rate.length; r = next) {
      do {
        next++;
      } while (next < network.rate.length && isSameFlux(r, next));
      if (isSlope(r)) {
        continue;
      }
      List<XmlElement> factors = new ArrayList<>();
      factors.add(
          symbols.math(Formula.sum(IntStream.range(r, next).mapToObj(network::law).toList())));
      if (!network.isFlux(r)) {
        counts(reactants(r))
            .forEachEntry((s, count) -> factors.add(MathMl.power(symbols.amount(s), count)));
      }
      String name = network.reactionName(r);
      String id =
          name.isEmpty()
              ? document.id("reaction")
              : named.add(name) ? symbols.newId(name) : document.id(name);
      boolean isReversible =
          network.isFlux(r)
              && (next > r + 1 || network.rate[r] < 0 || network.laws.modulatorOf(r) >= 0);
      document.reaction(
          new SbmlDocument.Heading(id, symbols.label(name), isReversible),
          side(reactants(r)),
          side(products(r)),
          MathMl.over("times", factors, 1));
    }
  }

  /** Whether two rows are terms of one flux. */
  private boolean isSameFlux(int a, int b) {
    return network.isFlux(a)
        && network.isFlux(b)
        && network.nameOfReaction[a] == network.nameOfReaction[b]
        && Arrays.equals(reactants(a).toArray(), reactants(b).toArray())
        && Arrays.equals(products(a).toArray(), products(b).toArray());
  }

  private static Multiset<Integer> counts(IntStream species) {
    return species.boxed().collect(ImmutableMultiset.toImmutableMultiset());
  }

  private Map<String, Double> side(IntStream species) {
    Map<String, Double> side = new LinkedHashMap<>();
    species.forEach(s -> side.merge(symbols.species(s), 1.0, Double::sum));
    return side;
  }

  /** By identifier. Increments come on top of the value that is given, or else of the old one. */
  private Map<String, XmlElement> assignments(Event event) {
    Map<String, Formula> values = new LinkedHashMap<>();
    for (Event.Change change :
        Ordering.natural().onResultOf(Event.Change::adds).sortedCopy(event.changes())) {
      ParameterSpec target = ParameterSpec.of(change.target());
      if (target.kind() == ParameterKind.NAMED) {
        assign(values, symbols.id(target.name()), Formula.name(target.name()), change, Formula.ONE);
        continue;
      }
      for (int s : network.select(target.states())) {
        assign(
            values,
            symbols.species(s),
            FlatReactions.population(network.species[s]),
            change,
            symbols.unit(s));
      }
    }
    return Maps.transformValues(values, symbols::math);
  }

  private static void assign(
      Map<String, Formula> values, String id, Formula old, Event.Change change, Formula unit) {
    Formula base = change.adds() ? values.getOrDefault(id, old.over(unit)) : Formula.ZERO;
    values.put(id, base.plus(change.value().over(unit)));
  }
}
