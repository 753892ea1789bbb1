package dev.fepa.internal.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.ReactionRows.Law;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Collects a network by the numbers of its species, with no object per reaction. Give the reactants
 * and products of a reaction in any order and then end it, and likewise the terms of an observable.
 * It builds once.
 *
 * <p>Laws, functions and events may mention what is declared later. In them a name is a parameter,
 * a function, an observable, a species or {@code time}, in that order.
 */
public final class ReactionsBuilder {
  private final NameTable species = new NameTable(16);
  private final Quantities.Builder initial = new Quantities.Builder();
  private final BitSet fixed = new BitSet();

  private final BitSet signed = new BitSet();
  private final ReactionRows rows = new ReactionRows();
  private final Map<String, Formula> functions = new LinkedHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private Legend legend = Legend.NONE;
  private final NameTable reactionNames = new NameTable(4);

  private final NameTable observables = new NameTable(4);
  private final SpeciesRows.Builder terms = new SpeciesRows.Builder();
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
    return rows.size();
  }

  /** The reactants and products of all reactions so far, repeats included. */
  public long participantCount() {
    return (long) rows.reactants.species.size() + rows.products.species.size();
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

  /** Lets a species be negative. */
  public void sign(int species) {
    signed.set(species);
  }

  public void reactant(int species) {
    rows.reactants.species.add(species);
  }

  public void product(int species) {
    rows.products.species.add(species);
  }

  /** Ends a reaction. Its name is empty if it has none. */
  public void endReaction(double rate, String name) {
    rows.rates.set(reactionCount(), rate);
    endReaction(name);
  }

  /** Ends a reaction. Its name is empty if it has none. */
  public void endReaction(Formula rate, String name) {
    rows.rates.set(reactionCount(), rate);
    endReaction(name);
  }

  /** Ends a reaction whose rate, which the reactants multiply, may read time and the state. */
  public void endLaw(Formula rate, String name) {
    rows.give(new Law(rate, false, null));
    endReaction(name);
  }

  /**
   * Ends a reaction whose whole flux is the formula. If that is a sum of mass-action terms, each
   * becomes a reaction with these sides and this name, so later reactions' numbers move.
   */
  public void endFlux(Formula flux, String name) {
    rows.give(new Law(flux, true, null));
    endReaction(name);
  }

  /** Ends a reaction with the parts that {@link FlatReactions#term} gives, as they are. */
  public void endTerm(RateTerm term, boolean isFlux, String name) {
    rows.give(new Law(term.modulator(), isFlux, term));
    endReaction(name);
  }

  private void endReaction(String name) {
    rows.end(name.isEmpty() ? -1 : reactionNames.add(name));
  }

  /** Names a formula of time and the state. */
  public void function(String name, Formula formula) {
    checkArgument(
        functions.putIfAbsent(Checks.name(name, "a function"), formula) == null,
        "Function %s is declared twice",
        name);
  }

  /** Rewrites the laws, fluxes and functions so far, for a reader with names of its own. */
  public void rewriteLaws(UnaryOperator<Formula> rewriting) {
    rows.rewriteLaws(rewriting);
    functions.replaceAll((name, formula) -> rewriting.apply(formula));
  }

  public void legend(Legend meanings) {
    legend = meanings;
  }

  /** Adds an event. A named target that is no parameter is a species. */
  public void event(Event event) {
    events.add(event);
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
    NetworkScope scope = new NetworkScope(parameters, species, observables, functions);
    ReactionRows split = rows.split(scope, s -> fixed.get(s) || signed.get(s));
    return new FlatReactions(
        new NetworkStructure(
            scope,
            bySpecies(fixed),
            bySpecies(signed),
            split,
            reactionNames,
            observables,
            terms.build(),
            events.stream().map(scope::resolve).toList(),
            scope.resolve(legend)),
        parameters,
        initial.build(species.size(), parameters),
        split.rates.build(split.size(), parameters),
        weights.build(terms.species.size(), parameters));
  }

  private boolean[] bySpecies(BitSet members) {
    boolean[] flags = new boolean[species.size()];
    members.stream().forEach(s -> flags[s] = true);
    return flags;
  }
}
