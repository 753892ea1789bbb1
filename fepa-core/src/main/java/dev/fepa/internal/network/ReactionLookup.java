package dev.fepa.internal.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.NameTable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Finds the reactions of a network by their names or their equations. */
final class ReactionLookup {
  private final NameTable speciesIndex;
  private final String[] species;
  private final SpeciesRows reactants;
  private final SpeciesRows products;
  private final NameTable names;
  private final int[] nameOfReaction;

  /** The reactions by name, and by their two sides without spaces. Each is made on first use. */
  private final Supplier<ListMultimap<String, Integer>> byName =
      Suppliers.memoize(() -> index(this::name));

  private final Supplier<ListMultimap<String, Integer>> bySides =
      Suppliers.memoize(() -> index(r -> withoutSpaces(equation(r))));

  ReactionLookup(
      NameTable speciesIndex,
      String[] species,
      SpeciesRows reactants,
      SpeciesRows products,
      NameTable names,
      int[] nameOfReaction) {
    this.speciesIndex = speciesIndex;
    this.species = species;
    this.reactants = reactants;
    this.products = products;
    this.names = names;
    this.nameOfReaction = nameOfReaction;
  }

  String name(int reaction) {
    return nameOfReaction[reaction] < 0 ? "" : names.name(nameOfReaction[reaction]);
  }

  String equation(int reaction) {
    return reactants.appendArrow(new StringBuilder(), products, reaction, species, " ").toString();
  }

  int[] reactions(String name) {
    List<Integer> found =
        names.find(name) >= 0
            ? byName.get().get(name)
            : name.contains(">") ? withSides(withoutSpaces(name)) : List.of();
    checkArgument(!found.isEmpty(), "The network has no reaction named %s", name);
    return Ints.toArray(found);
  }

  private List<Integer> withSides(String equation) {
    List<Integer> asWritten = bySides.get().get(equation);
    return asWritten.isEmpty()
        ? bySides.get().get(withoutSpaces(SpeciesRows.inOrder(equation, speciesIndex)))
        : asWritten;
  }

  private ListMultimap<String, Integer> index(IntFunction<String> key) {
    ListMultimap<String, Integer> index = MultimapBuilder.hashKeys().arrayListValues(1).build();
    for (int r = 0; r < nameOfReaction.length; r++) {
      index.put(key.apply(r), r);
    }
    return index;
  }

  private static String withoutSpaces(String text) {
    return CharMatcher.whitespace().removeFrom(text);
  }
}
