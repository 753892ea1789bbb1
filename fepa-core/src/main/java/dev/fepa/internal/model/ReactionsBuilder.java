package dev.fepa.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.FlatReactions.SpeciesRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Collects a network by the numbers of its species, with no object per reaction. Give the reactants
 * and products of a reaction in any order and then end it, and likewise the terms of an observable.
 * It builds once.
 */
public final class ReactionsBuilder {
  private final NameTable species = new NameTable(16);
  private final Quantities.Builder initial = new Quantities.Builder();
  private final BitSet fixed = new BitSet();

  private final RowsBuilder reactants = new RowsBuilder();
  private final RowsBuilder products = new RowsBuilder();
  private final Quantities.Builder rates = new Quantities.Builder();
  private final NameTable reactionNames = new NameTable(4);
  private final IntList nameOfReaction = new IntList();

  private final NameTable observables = new NameTable(4);
  private final RowsBuilder terms = new RowsBuilder();
  private final Quantities.Builder weights = new Quantities.Builder();
  private final SortedMap<Integer, List<Formula>> openTerms = new TreeMap<>();

  /** The number of a species, which is added with the value 0 if it is new. */
  public int species(String name) {
    return species.add(Checks.name(name, "a species"));
  }

  /** The number of a species, or −1. */
  public int findSpecies(String name) {
    return species.find(name);
  }

  public int speciesCount() {
    return species.size();
  }

  public int reactionCount() {
    return nameOfReaction.size();
  }

  /** The reactants and products of all reactions so far, repeats included. */
  public long participantCount() {
    return (long) reactants.species.size() + products.species.size();
  }

  public boolean hasObservable(String name) {
    return observables.find(name) >= 0;
  }

  public void initial(int species, double value) {
    initial.set(species, value);
  }

  public void initial(int species, Formula value) {
    initial.set(species, value);
  }

  public void fix(int species) {
    fixed.set(species);
  }

  public void reactant(int species) {
    reactants.species.add(species);
  }

  public void product(int species) {
    products.species.add(species);
  }

  /** Ends a reaction. Its name is empty if it has none. */
  public void endReaction(double rate, String name) {
    rates.set(reactionCount(), rate);
    endReaction(name);
  }

  /** Ends a reaction. Its name is empty if it has none. */
  public void endReaction(Formula rate, String name) {
    rates.set(reactionCount(), rate);
    endReaction(name);
  }

  private void endReaction(String name) {
    reactants.endRow();
    products.endRow();
    nameOfReaction.add(name.isEmpty() ? -1 : reactionNames.add(name));
    if (reactionCount() % 4096 == 0) {
      Checks.notInterrupted();
    }
  }

  /** Adds a term to the open observable. The weights of one species add up. */
  public void term(int species, Formula weight) {
    openTerms.computeIfAbsent(species, key -> new ArrayList<>(1)).add(weight);
  }

  /** Ends an observable, leaving out the terms whose weight is the number 0. */
  public void endObservable(String name) {
    checkArgument(!hasObservable(name), "Two observables are named %s. Rename one", name);
    observables.add(Checks.name(name, "an observable"));
    openTerms.forEach(
        (member, parts) -> {
          Formula weight = parts.size() == 1 ? parts.get(0) : Formula.sum(parts);
          if (!weight.isConstant() || weight.value(ParameterTable.EMPTY::value) != 0) {
            weights.set(terms.species.size(), weight);
            terms.species.add(member);
          }
        });
    openTerms.clear();
    terms.endRow();
  }

  /**
   * The network under these parameters.
   *
   * @throws IllegalArgumentException if it has no species, a formula mentions what is no parameter,
   *     a number is not finite, or an initial value is negative
   */
  public FlatReactions build(ParameterTable parameters) {
    checkArgument(species.size() > 0, "A network needs at least one species");
    boolean[] isFixed = new boolean[species.size()];
    fixed.stream().forEach(s -> isFixed[s] = true);
    return new FlatReactions(
        new FlatReactions.Structure(
            species,
            isFixed,
            reactants.build(),
            products.build(),
            reactionNames,
            nameOfReaction.toArray(),
            observables,
            terms.build()),
        parameters,
        initial.build(species.size(), parameters),
        rates.build(reactionCount(), parameters),
        weights.build(terms.species.size(), parameters));
  }

  private static final class RowsBuilder {
    final IntList first = new IntList();
    final IntList species = new IntList();

    RowsBuilder() {
      first.add(0);
    }

    void endRow() {
      first.add(species.size());
    }

    SpeciesRows build() {
      SpeciesRows rows = new SpeciesRows(first.toArray(), species.toArray());
      for (int row = 1; row < rows.first.length; row++) {
        if (rows.first[row] - rows.first[row - 1] > 1) {
          Arrays.sort(rows.species, rows.first[row - 1], rows.first[row]);
        }
      }
      return rows;
    }
  }
}
