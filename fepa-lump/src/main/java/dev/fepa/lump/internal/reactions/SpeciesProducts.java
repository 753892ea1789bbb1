package dev.fepa.lump.internal.reactions;

import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.internal.model.FlatReactions;

/**
 * Numbers products of species. A single species keeps its own number, and longer products follow as
 * they are first seen, each as a shorter one times a power of its last species.
 */
final class SpeciesProducts {
  /** The empty product. */
  static final int ONE = -1;

  private final FlatReactions network;
  private final PairTable longer = new PairTable();

  SpeciesProducts(FlatReactions network) {
    this.network = network;
  }

  /** One more than the largest number so far. */
  int end() {
    return network.species.length + longer.size();
  }

  /** The product of a reaction's reactants. */
  int of(int reaction) {
    return without(reaction, -1);
  }

  /** The same, leaving out one entry of {@link FlatReactions#reactant}. */
  int without(int reaction, int entry) {
    int product = ONE;
    int end = network.firstReactant[reaction + 1];
    for (int i = network.firstReactant[reaction]; i < end; ) {
      int species = network.reactant[i];
      int power = 0;
      for (; i < end && network.reactant[i] == species; i++) {
        power += i == entry ? 0 : 1;
      }
      if (product == ONE && power == 1) {
        product = species;
      } else if (power > 0) {
        product = network.species.length + longer.add(product, Sorting.key(species, power));
      }
    }
    return product;
  }
}
