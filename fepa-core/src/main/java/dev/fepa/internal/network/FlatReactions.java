package dev.fepa.internal.network;

import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.parameter.Settings;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reaction network as arrays, which are shared and never written. {@link ReactionsBuilder} makes
 * one.
 *
 * <p>Reaction r fires at {@code rate[r]}, times the species {@code factor[i]} for i from {@code
 * firstFactor[r]} up to {@code firstFactor[r + 1]}, times its modulator in {@link #laws}. The
 * factors are its reactants, unless it {@link #isFlux}. Factors and sides are sorted, and list a
 * species as often as it takes part. Rates and weights are finite and of either sign or 0. Initial
 * values are finite, and at least 0 unless the species is signed.
 *
 * <p>In the formulas of laws and events a name is a parameter, a function or an observable, in that
 * order. Species are always read as {@code population(...)}.
 */
public final class FlatReactions {

  public final String[] species;
  public final double[] initial;

  /** The species that never change, whichever side they are on. */
  public final boolean[] fixed;

  /** The species whose values may be negative. */
  public final boolean[] signed;

  public final double[] rate;
  public final int[] firstFactor;
  public final int[] factor;
  public final int[] firstReactant;
  public final int[] reactant;
  public final int[] firstProduct;
  public final int[] product;

  /** The distinct names of reactions, by first use. Like an action, one can name many. */
  public final String[] reactionNames;

  /** The index of each reaction's name, or −1 if it has none. */
  public final int[] nameOfReaction;

  public final String[] observables;

  /** Observable o has the terms from {@code firstTerm[o]} up to the next, by rising species. */
  public final int[] firstTerm;

  public final int[] termSpecies;
  public final double[] termWeight;

  /** The modulators by reaction, and the named functions. */
  public final Laws laws;

  public final List<Event> events;
  public final Legend legend;

  public final ParameterTable parameters;

  /** How {@link #initial}, {@link #rate} and {@link #termWeight} follow the parameters. */
  public final Quantities initialFormulas;

  public final Quantities rateFormulas;
  public final Quantities weightFormulas;

  /** No part of equality. A network with other numbers forgets them. */
  public final Settings<FlatReactions> settings;

  private final NetworkStructure structure;

  FlatReactions(
      NetworkStructure structure,
      ParameterTable parameters,
      Quantities initialFormulas,
      Quantities rateFormulas,
      Quantities weightFormulas) {
    this(structure, parameters, initialFormulas, rateFormulas, weightFormulas, Settings.none());
  }

  private FlatReactions(
      NetworkStructure structure,
      ParameterTable parameters,
      Quantities initialFormulas,
      Quantities rateFormulas,
      Quantities weightFormulas,
      Settings<FlatReactions> settings) {
    this.settings = settings;
    this.structure = structure;
    this.parameters = parameters;
    this.initialFormulas = initialFormulas;
    this.rateFormulas = rateFormulas;
    this.weightFormulas = weightFormulas;
    species = structure.species;
    initial = initialFormulas.values;
    fixed = structure.fixed;
    signed = structure.signed;
    rate = rateFormulas.values;
    firstFactor = structure.factors.first;
    factor = structure.factors.species;
    laws = structure.laws;
    events = structure.events;
    legend = structure.legend;
    firstReactant = structure.reactants.first;
    reactant = structure.reactants.species;
    firstProduct = structure.products.first;
    product = structure.products.species;
    reactionNames = structure.reactionIndex.toArray();
    nameOfReaction = structure.nameOfReaction;
    observables = structure.observableIndex.toArray();
    firstTerm = structure.terms.first;
    termSpecies = structure.terms.species;
    termWeight = weightFormulas.values;
    checkNumbers(initial, rate);
    checkWeights();
  }

  /** Refuses values that are to take the place of {@link #initial} and {@link #rate}. */
  public void checkNumbers(double[] values, double[] rates) {
    for (int s = 0; s < species.length; s++) {
      if (!signed[s]) {
        Checks.population(values[s], species[s]);
      } else if (!Double.isFinite(values[s])) {
        Checks.finite(values[s], "The initial value of " + species[s]);
      }
    }
    for (int r = 0; r < rates.length; r++) {
      if (!Double.isFinite(rates[r])) {
        Checks.finite(rates[r], "The rate of " + equation(r));
      }
    }
  }

  private void checkWeights() {
    for (int o = 0; o < observables.length; o++) {
      for (int t = firstTerm[o]; t < firstTerm[o + 1]; t++) {
        if (!Double.isFinite(termWeight[t])) {
          Checks.finite(termWeight[t], "A weight in " + observables[o]);
        }
      }
    }
  }

  /**
   * Whether it has anything beyond mass action: a modulator, function, flux, event, signed species
   * or legend.
   */
  public boolean hasLaws() {
    return structure.hasLaws;
  }

  /**
   * Whether a reaction was given by its flux, or is a term of one. Its factors are then plain
   * powers also in the chain, and where it is negative the reaction runs backwards.
   */
  public boolean isFlux(int reaction) {
    return structure.fluxes.get(reaction);
  }

  /** The three parts of a reaction's flux. */
  public RateTerm term(int reaction) {
    return new RateTerm(
        rateFormulas.formula(reaction),
        Ints.asList(structure.factors.row(reaction)),
        laws.modulator(reaction));
  }

  /** The whole flux of a reaction that {@link #isFlux}, and the whole rate of any other. */
  public Formula law(int reaction) {
    Formula constant = rateFormulas.formula(reaction);
    return (isFlux(reaction) ? timesFactors(constant, reaction) : constant)
        .times(laws.modulator(reaction));
  }

  /** The whole flux of any reaction. */
  public Formula flux(int reaction) {
    return isFlux(reaction) ? law(reaction) : timesFactors(law(reaction), reaction);
  }

  private Formula timesFactors(Formula formula, int reaction) {
    Formula result = formula;
    for (int s : structure.factors.row(reaction)) {
      result = result.times(population(species[s]));
    }
    return result;
  }

  /** The formulas of its functions, modulators and events. */
  public Stream<Formula> lawFormulas() {
    return Streams.concat(
        laws.functions.values().stream(),
        laws.modulators.stream(),
        events.stream().flatMap(Event::formulas));
  }

  /** How a stored formula reads a species. */
  public static Formula population(String species) {
    return Formula.population(List.of(species));
  }

  /** The species that these names and patterns select. */
  public int[] select(Collection<String> names) {
    return NamePatterns.select(
        names, Arrays.asList(species), this::findSpecies, "The network has no species");
  }

  /** What each reaction changes. It is worked out on the first call, and kept. */
  public NetChanges changes() {
    return structure.changes.get();
  }

  /**
   * The value of a type that is kept for all networks that differ from this one only in their
   * numbers. The first of them to ask makes it, and must not ask for another meanwhile.
   */
  public <T> T keptWithStructure(Class<T> type, Function<FlatReactions, T> maker) {
    return type.cast(structure.derived.computeIfAbsent(type, unknown -> maker.apply(this)));
  }

  /** The number of a species, or −1. */
  public int findSpecies(String name) {
    return structure.speciesIndex.find(name);
  }

  /** The number of a species that must exist. */
  public int species(String name) {
    int found = findSpecies(name);
    if (found < 0) {
      throw new IllegalArgumentException("The network has no species named " + name);
    }
    return found;
  }

  /** The index of a name in {@link #reactionNames}, or −1. */
  public int findReactionName(String name) {
    return structure.reactionIndex.find(name);
  }

  /** The number of an observable, or −1. An observable may have the name of a species. */
  public int findObservable(String name) {
    return structure.observableIndex.find(name);
  }

  /** The name of a reaction, which is empty if it has none. */
  public String reactionName(int reaction) {
    return structure.lookup.name(reaction);
  }

  /** The reaction's two sides, as in {@code S + I -> 2 I}. */
  public String equation(int reaction) {
    return structure.lookup.equation(reaction);
  }

  /**
   * The reactions that have this name, or else these two sides, in their order.
   *
   * @throws IllegalArgumentException if there are none
   */
  public int[] reactions(String name) {
    return structure.lookup.reactions(name);
  }

  /** Appends the two sides, with these names and this text between a count and its species. */
  public StringBuilder appendEquation(
      StringBuilder text, int reaction, String[] names, String times) {
    return structure.reactants.appendArrow(text, structure.products, reaction, names, times);
  }

  /** The arrays behind a network. */
  public static FlatReactions of(Facade<FlatReactions> network) {
    return Facades.open(network);
  }

  /** The network with these arrays. */
  public ReactionNetwork network() {
    return Facades.wrap(ReactionNetwork.class, this);
  }

  /** This network with other parameters, and initial values and rates that are over those. */
  public FlatReactions with(ParameterTable table, Quantities values, Quantities rates) {
    return new FlatReactions(structure, table, values, rates, weightFormulas.under(table));
  }

  public FlatReactions remembering(Settings<FlatReactions> others) {
    return new FlatReactions(
        structure, parameters, initialFormulas, rateFormulas, weightFormulas, others);
  }

  /** This network with other rates, one for each reaction, over the same parameters. */
  public FlatReactions withRates(Quantities rates) {
    return new FlatReactions(structure, parameters, initialFormulas, rates, weightFormulas);
  }

  /** This network with other initial values, one for each species, over the same parameters. */
  public FlatReactions withInitial(Quantities values) {
    return new FlatReactions(structure, parameters, values, rateFormulas, weightFormulas);
  }

  /**
   * This network with its present numbers, all plain. The parameters stay only for laws or a
   * legend.
   */
  public FlatReactions withoutParameters() {
    return new FlatReactions(
        structure,
        hasLaws() ? parameters : ParameterTable.EMPTY,
        Quantities.of(initial),
        Quantities.of(rate),
        Quantities.of(termWeight));
  }

  private Object[] contents() {
    return new Object[] {
      species,
      fixed,
      signed,
      firstFactor,
      factor,
      structure.fluxes,
      laws,
      events,
      legend,
      firstReactant,
      reactant,
      firstProduct,
      product,
      reactionNames,
      nameOfReaction,
      observables,
      firstTerm,
      termSpecies,
      parameters,
      initialFormulas,
      rateFormulas,
      weightFormulas
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlatReactions that && Objects.deepEquals(contents(), that.contents());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(contents());
  }
}
