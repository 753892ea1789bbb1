package dev.fepa.lump.internal.reactions;

import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.NormalForm;

/**
 * Numbers products of species, each perhaps times a law. A single species keeps its own number, and
 * longer products follow as they are first seen, each as a shorter one times a power of its last
 * species.
 */
final class SpeciesProducts {
  /** The empty product. */
  static final int ONE = -1;

  private final FlatReactions network;
  private final NormalForm laws;
  private final PairTable longer = new PairTable();

  SpeciesProducts(FlatReactions network, NormalForm laws) {
    this.laws = laws;
    this.network = network;
  }

  /** One more than the largest number so far. */
  int end() {
    return network.species.length + longer.size();
  }

  /** The product of a reaction's factors and its modulator. */
  int of(int reaction) {
    return without(reaction, -1);
  }

  /** The same, leaving out one entry of {@link FlatReactions#factor}. */
  int without(int reaction, int entry) {
    int product = ONE;
    int end = network.firstFactor[reaction + 1];
    for (int i = network.firstFactor[reaction]; i < end; ) {
      int species = network.factor[i];
      int power = 0;
      for (; i < end && network.factor[i] == species; i++) {
        power += i == entry ? 0 : 1;
      }
      if (product == ONE && power == 1) {
        product = species;
      } else if (power > 0) {
        product = network.species.length + longer.add(product, Sorting.key(species, power));
      }
    }
    int law = laws.label(network.laws.modulatorOf(reaction));
    return law == 0 ? product : network.species.length + longer.add(product, -law);
  }
}
