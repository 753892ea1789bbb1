package dev.fepa.lump.internal.linear;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.fepa.Parameter;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.lump.internal.search.EventDemands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A network's fluxes, and all else that a lumping must keep, as polynomials. One thread may use it.
 */
final class ExpandedNetwork {
  final FlatReactions network;
  final SymbolTable symbols;

  /** Its observables, what its events read or change, and the sums to keep. */
  final List<Terms> required = new ArrayList<>();

  /** The parameters that were replaced by their definitions. Each other one is a symbol. */
  final Set<String> followed = new HashSet<>();

  private final Map<String, Terms> names = new HashMap<>();
  private final Map<Formula, Terms> formulas = new HashMap<>();
  private final NetChanges changes;
  private final Buckets changesOfSpecies;
  private final int[] reactionOfChange;

  /**
   * Expands a network.
   *
   * @param kept sets of species whose sums are required
   * @param followsDefinitions whether a parameter that is defined by others stays tied to them
   */
  ExpandedNetwork(FlatReactions network, List<int[]> kept, boolean followsDefinitions) {
    this.network = network;
    symbols = new SymbolTable(network.species.length);
    changes = network.changes();
    changesOfSpecies = Buckets.of(network.species.length, changes.species);
    reactionOfChange = Indices.owners(changes.first);
    if (followsDefinitions) {
      followDefinitions();
    }

    for (int o = 0; o < network.observables.length; o++) {
      Terms sum = observable(o);
      required.add(sum);
      // A parameter hides an observable of its name.
      if (!network.parameters.values().containsKey(network.observables[o])) {
        names.put(network.observables[o], sum);
      }
    }
    network.laws.functions.forEach((name, body) -> names.put(name, expand(body)));
    requireEvents();
    kept.forEach(this::require);
  }

  /** Those that something reads, and that are no plain numbers and no targets of events. */
  private void followDefinitions() {
    Set<Parameter> changed = Set.copyOf(EventDemands.targets(network.events));
    Map<String, Formula> tied =
        Maps.filterEntries(
            network.parameters.definitions(),
            each ->
                !each.getValue().isConstant() && !changed.contains(Parameter.named(each.getKey())));
    Set<String> read =
        Mentions.needed(
            tied,
            Streams.concat(
                network.rateFormulas.distinctFormulas(),
                network.weightFormulas.distinctFormulas(),
                network.lawFormulas()));
    Maps.filterKeys(tied, read::contains)
        .forEach(
            (name, body) -> {
              followed.add(name);
              names.put(name, expand(body));
            });
  }

  /** A species' name may stand for more than its amount, such as that over a volume. */
  private void require(int[] species) {
    required.add(total(species));
    Formula meaning =
        species.length == 1 ? network.legend.meaning(network.species[species[0]]) : null;
    if (meaning != null) {
      required.add(expand(meaning));
    }
  }

  /** The solver reads each population in an event's formulas on its own, also through functions. */
  private void requireEvents() {
    for (Formula formula : EventDemands.formulas(network.events, network.laws.functions)) {
      formula.readings().forEach(reading -> required.add(read(reading)));
    }
    network.events.forEach(this::requireTargets);
  }

  /** A species that an event changes stays a variable, so that the change is the same. */
  private void requireTargets(Event event) {
    for (Event.Change change : event.changes()) {
      Parameter target = change.target();
      if (ParameterSpec.of(target).kind() == ParameterKind.POPULATION) {
        Arrays.stream(network.select(ParameterSpec.of(target).states()))
            .mapToObj(Terms::variable)
            .forEach(required::add);
      } else {
        checkArgument(
            ParameterSpec.of(target).kind() == ParameterKind.NAMED,
            "A linear lumping cannot follow an event that changes %s. Let it change a named parameter",
            target);
      }
    }
  }

  private Terms observable(int o) {
    return Terms.sum(
        IntStream.range(network.firstTerm[o], network.firstTerm[o + 1])
            .mapToObj(
                t ->
                    expand(network.weightFormulas.formula(t))
                        .times(Terms.variable(network.termSpecies[t])))
            .toList());
  }

  static Terms total(int[] species) {
    return Terms.sum(Arrays.stream(species).mapToObj(Terms::variable).toList());
  }

  Terms expand(Formula formula) {
    return formulas.computeIfAbsent(
        formula,
        unseen ->
            unseen.fold(
                Terms::number,
                name -> names.computeIfAbsent(name, symbols::of),
                this::read,
                symbols::apply));
  }

  private Terms read(Reading reading) {
    return reading.isClock() ? symbols.of(reading) : total(network.select(reading.states()));
  }

  /** The derivative in time of a weighted sum of species. */
  <T> Map<Monomial, T> derivative(Map<Integer, T> sum, Arithmetic<T> numbers) {
    return fluxes(gains(sum, numbers), numbers);
  }

  /** By reaction: what one firing adds to a weighted sum of species, unless that is 0. */
  <T> Map<Integer, T> gains(Map<Integer, T> sum, Arithmetic<T> numbers) {
    Map<Integer, T> gains = new HashMap<>();
    sum.forEach(
        (s, weight) -> {
          for (int i = changesOfSpecies.first[s]; i < changesOfSpecies.first[s + 1]; i++) {
            int change = changesOfSpecies.members[i];
            T gain = numbers.multiply(weight, numbers.of(changes.amount[change]));
            numbers.addTo(gains, reactionOfChange[change], gain);
          }
        });
    return gains;
  }

  /** A weighted sum of the fluxes of some reactions. */
  <T> Map<Monomial, T> fluxes(Map<Integer, T> weights, Arithmetic<T> numbers) {
    Map<Monomial, T> sum = new LinkedHashMap<>();
    weights.forEach(
        (r, weight) -> {
          Monomial factors =
              Monomial.product(network.factor, network.firstFactor[r], network.firstFactor[r + 1]);
          rate(r)
              .coefficients()
              .forEach(
                  (monomial, c) ->
                      numbers.addTo(
                          sum, monomial.times(factors), numbers.multiply(weight, numbers.of(c))));
        });
    return sum;
  }

  private Terms rate(int reaction) {
    Terms constant = expand(network.rateFormulas.formula(reaction));
    return network.laws.modulatorOf(reaction) < 0
        ? constant
        : symbols.product(constant, expand(network.laws.modulator(reaction)));
  }
}
