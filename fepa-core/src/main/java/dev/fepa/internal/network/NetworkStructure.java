package dev.fepa.internal.network;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.Event;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What networks that differ only in their numbers share. */
final class NetworkStructure {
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
  final boolean[] signed;
  final SpeciesRows factors;
  final BitSet fluxes;
  final Laws laws;
  final List<Event> events;
  final Legend legend;
  final boolean hasLaws;
  final ReactionLookup lookup;
  final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

  NetworkStructure(
      NetworkScope scope,
      boolean[] fixed,
      boolean[] signed,
      ReactionRows rows,
      NameTable reactionIndex,
      NameTable observableIndex,
      SpeciesRows terms,
      List<Event> events,
      Legend legend) {
    this.legend = legend;
    this.fixed = fixed;
    this.signed = signed;
    this.reactionIndex = reactionIndex;
    this.observableIndex = observableIndex;
    this.terms = terms;
    this.events = events;
    speciesIndex = scope.species;
    species = speciesIndex.toArray();
    reactants = rows.reactants.build();
    products = rows.products.build();
    fluxes = rows.fluxes;
    factors = fluxes.isEmpty() ? reactants : rows.factors.build();
    nameOfReaction = rows.names.toArray();
    laws = rows.modulators.build(scope.functions);
    hasLaws =
        !laws.equals(Laws.NONE)
            || !fluxes.isEmpty()
            || !events.isEmpty()
            || !legend.isEmpty()
            || Booleans.contains(signed, true);
    lookup =
        new ReactionLookup(
            speciesIndex, species, reactants, products, reactionIndex, nameOfReaction);
    changes = Suppliers.memoize(() -> new NetChanges(reactants, products, fixed));
  }
}
