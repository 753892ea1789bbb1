package dev.fepa.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.parameter.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A reaction network as arrays, which are shared and never written. {@link ReactionsBuilder} makes
 * one.
 *
 * <p>Reaction r fires at {@code rate[r]} times the product of the species {@code reactant[i]}, for
 * i from {@code firstReactant[r]} up to {@code firstReactant[r + 1]}. Each side is sorted, and
 * lists a species as often as it takes part. Rates and weights are finite and of either sign or 0.
 * Initial values are finite and at least 0.
 */
public final class FlatReactions {
  /** The largest count before a species in an equation, since each repeat is stored. */
  public static final int MAX_COUNT = 100_000;

  public final String[] species;
  public final double[] initial;

  /** The species that never change, whichever side they are on. */
  public final boolean[] fixed;

  public final double[] rate;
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

  public final ParameterTable parameters;

  /** How {@link #initial}, {@link #rate} and {@link #termWeight} follow the parameters. */
  public final Quantities initialFormulas;

  public final Quantities rateFormulas;
  public final Quantities weightFormulas;

  /** No part of equality. A network with other numbers forgets them. */
  public final Settings settings;

  private final Structure structure;

  /** The reactions by name, and by their two sides without spaces. Each is made on first use. */
  private final Supplier<ListMultimap<String, Integer>> byName =
      Suppliers.memoize(() -> index(this::reactionName));

  private final Supplier<ListMultimap<String, Integer>> bySides =
      Suppliers.memoize(() -> index(r -> withoutSpaces(equation(r))));

  /** Rows of species: row i is from {@code first[i]} up to {@code first[i + 1]}. */
  static final class SpeciesRows {
    final int[] first;
    final int[] species;

    SpeciesRows(int[] first, int[] species) {
      this.first = first;
      this.species = species;
    }
  }

  /** What networks that differ only in their numbers share. */
  static final class Structure {
    final NameTable speciesIndex;
    final String[] species;
    final boolean[] fixed;
    final SpeciesRows reactants;
    final SpeciesRows products;
    final NameTable reactionIndex;
    final int[] nameOfReaction;
    final NameTable observableIndex;
    final SpeciesRows terms;
    final Supplier<NetChanges> changes;

    Structure(
        NameTable speciesIndex,
        boolean[] fixed,
        SpeciesRows reactants,
        SpeciesRows products,
        NameTable reactionIndex,
        int[] nameOfReaction,
        NameTable observableIndex,
        SpeciesRows terms) {
      this.speciesIndex = speciesIndex;
      this.species = speciesIndex.toArray();
      this.fixed = fixed;
      this.reactants = reactants;
      this.products = products;
      this.reactionIndex = reactionIndex;
      this.nameOfReaction = nameOfReaction;
      this.observableIndex = observableIndex;
      this.terms = terms;
      this.changes = Suppliers.memoize(() -> new NetChanges(reactants, products, fixed));
    }
  }

  FlatReactions(
      Structure structure,
      ParameterTable parameters,
      Quantities initialFormulas,
      Quantities rateFormulas,
      Quantities weightFormulas) {
    this(structure, parameters, initialFormulas, rateFormulas, weightFormulas, Settings.NONE);
  }

  private FlatReactions(
      Structure structure,
      ParameterTable parameters,
      Quantities initialFormulas,
      Quantities rateFormulas,
      Quantities weightFormulas,
      Settings settings) {
    this.settings = settings;
    this.structure = structure;
    this.parameters = parameters;
    this.initialFormulas = initialFormulas;
    this.rateFormulas = rateFormulas;
    this.weightFormulas = weightFormulas;
    species = structure.species;
    initial = initialFormulas.values;
    fixed = structure.fixed;
    rate = rateFormulas.values;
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
    checkNumbers();
  }

  private void checkNumbers() {
    for (int s = 0; s < species.length; s++) {
      Checks.population(initial[s], species[s]);
    }
    for (int r = 0; r < rate.length; r++) {
      if (!Double.isFinite(rate[r])) {
        throw notFinite("The rate of " + equation(r), rate[r]);
      }
    }
    for (int o = 0; o < observables.length; o++) {
      for (int t = firstTerm[o]; t < firstTerm[o + 1]; t++) {
        if (!Double.isFinite(termWeight[t])) {
          throw notFinite("A weight in " + observables[o], termWeight[t]);
        }
      }
    }
  }

  private static IllegalArgumentException notFinite(String what, double value) {
    return new IllegalArgumentException(what + " must be finite, but is " + value);
  }

  /** What each reaction changes. It is worked out on the first call, and kept. */
  public NetChanges changes() {
    return structure.changes.get();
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
    return nameOfReaction[reaction] < 0 ? "" : reactionNames[nameOfReaction[reaction]];
  }

  /** The reaction's two sides, as in {@code S + I -> 2 I}. */
  public String equation(int reaction) {
    return appendEquation(new StringBuilder(), reaction, species, " ").toString();
  }

  /**
   * The reactions that have this name, or else these two sides, in their order.
   *
   * @throws IllegalArgumentException if there are none
   */
  public int[] reactions(String name) {
    List<Integer> found =
        findReactionName(name) >= 0
            ? byName.get().get(name)
            : name.contains(">") ? bySides.get().get(withoutSpaces(name)) : List.of();
    checkArgument(!found.isEmpty(), "The network has no reaction named %s", name);
    return Ints.toArray(found);
  }

  private ListMultimap<String, Integer> index(IntFunction<String> key) {
    ListMultimap<String, Integer> index = MultimapBuilder.hashKeys().arrayListValues(1).build();
    for (int r = 0; r < rate.length; r++) {
      index.put(key.apply(r), r);
    }
    return index;
  }

  private static String withoutSpaces(String text) {
    return CharMatcher.whitespace().removeFrom(text);
  }

  /** Appends the two sides, with these names and this text between a count and its species. */
  public StringBuilder appendEquation(
      StringBuilder text, int reaction, String[] names, String times) {
    appendSide(text, structure.reactants, reaction, names, times);
    appendSide(text.append(" -> "), structure.products, reaction, names, times);
    return text;
  }

  private static void appendSide(
      StringBuilder text, SpeciesRows side, int reaction, String[] names, String times) {
    int from = side.first[reaction];
    int to = side.first[reaction + 1];
    if (from == to) {
      text.append('0');
    }
    for (int i = from, next = from; i < to; i = next) {
      while (next < to && next - i < MAX_COUNT && side.species[next] == side.species[i]) {
        next++;
      }
      text.append(i == from ? "" : " + ");
      if (next - i > 1) {
        text.append(next - i).append(times);
      }
      text.append(names[side.species[i]]);
    }
  }

  /** This network with other parameters, and initial values and rates that are over those. */
  public FlatReactions with(ParameterTable table, Quantities values, Quantities rates) {
    return new FlatReactions(structure, table, values, rates, weightFormulas.under(table));
  }

  public FlatReactions remembering(Settings others) {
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

  /** This network with its present numbers, all plain. */
  public FlatReactions withoutParameters() {
    return new FlatReactions(
        structure,
        ParameterTable.EMPTY,
        Quantities.of(initial),
        Quantities.of(rate),
        Quantities.of(termWeight));
  }

  private Object[] contents() {
    return new Object[] {
      species,
      fixed,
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
