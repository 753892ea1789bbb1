package dev.fepa.lump;

import com.google.common.primitives.Ints;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.Arrays;
import java.util.Random;

/**
 * Seeded networks whose species come in families of copies. Reactions of orders 0 to 3 treat the
 * copies alike in one of three ways. Rates are short decimals, so their sums round in binary.
 */
final class PlantedNetworks {
  private final Random random;
  private final ReactionsBuilder builder = new ReactionsBuilder();
  private final int[][] families;
  private final int copies;

  private PlantedNetworks(long seed) {
    random = new Random(PairTable.scramble(seed));
    copies = 2 + random.nextInt(2);
    families = new int[2 + random.nextInt(3)][];
    for (int f = 0; f < families.length; f++) {
      families[f] = new int[f > 0 && random.nextInt(3) == 0 ? 1 : copies];
      int amount = random.nextInt(3);
      boolean fixed = random.nextInt(6) == 0;
      for (int c = 0; c < families[f].length; c++) {
        int species = builder.species("S" + f + "_" + c);
        families[f][c] = species;
        builder.initial(species, random.nextInt(30) == 0 ? 0.5 : amount);
        if (fixed || random.nextInt(40) == 0) {
          builder.fix(species);
        }
      }
    }
  }

  static ReactionNetwork network(long seed) {
    return new PlantedNetworks(seed).build();
  }

  private ReactionNetwork build() {
    int style = random.nextInt(3);
    for (int rules = 2 + random.nextInt(4); rules > 0; rules--) {
      int[] left = random.ints(random.nextInt(4), 0, families.length).toArray();
      int[] right = random.ints(random.nextInt(3), 0, families.length).toArray();
      int tenths = 1 + random.nextInt(12);
      switch (random.nextInt(8) == 0 ? random.nextInt(4) : style) {
        case 0 -> rotations(left, right, tenths);
        case 1 -> fromEveryCopy(left, new int[0], right, tenths);
        case 2 -> intoEveryCopy(left, tenths);
        default -> add(anyCopies(left), anyCopies(right), tenths);
      }
    }
    for (int o = random.nextInt(3); o > 0; o--) {
      for (int species : families[random.nextInt(families.length)]) {
        builder.term(species, Formula.of(random.nextInt(20) == 0 ? 2 : 1));
      }
      builder.endObservable("seen" + o);
    }
    return builder.build(ParameterTable.EMPTY).network();
  }

  /** A symmetry, which suits backward lumping and sometimes forward. */
  private void rotations(int[] left, int[] right, int tenths) {
    int[] offsets = random.ints(left.length + right.length, 0, copies).toArray();
    int[] all = Ints.concat(left, right);
    for (int turn = 0; turn < copies; turn++) {
      int[] species = new int[all.length];
      for (int i = 0; i < all.length; i++) {
        species[i] = families[all[i]][(offsets[i] + turn) % families[all[i]].length];
      }
      add(
          Arrays.copyOf(species, left.length),
          Arrays.copyOfRange(species, left.length, all.length),
          tenths);
    }
  }

  /** Every choice of reactants reacts alike, but makes any copies: this suits forward lumping. */
  private void fromEveryCopy(int[] left, int[] chosen, int[] right, int tenths) {
    if (chosen.length < left.length) {
      for (int species : families[left[chosen.length]]) {
        fromEveryCopy(left, Ints.concat(chosen, new int[] {species}), right, tenths);
      }
    } else {
      int part = random.nextInt(tenths);
      add(chosen, anyCopies(right), part);
      add(chosen, anyCopies(right), tenths - part);
    }
  }

  /** Every copy is made alike, but by any copies: this suits backward lumping. */
  private void intoEveryCopy(int[] left, int tenths) {
    for (int species : families[random.nextInt(families.length)]) {
      int part = random.nextInt(tenths);
      for (int rate : new int[] {part, tenths - part}) {
        int[] catalysts = anyCopies(left);
        add(catalysts, Ints.concat(catalysts, new int[] {species}), rate);
      }
    }
  }

  private int[] anyCopies(int[] chosen) {
    return Arrays.stream(chosen)
        .map(f -> families[f][random.nextInt(families[f].length)])
        .toArray();
  }

  private void add(int[] reactants, int[] products, int tenths) {
    Arrays.stream(reactants).forEach(builder::reactant);
    Arrays.stream(products).forEach(builder::product);
    builder.endReaction(tenths / 10.0, "");
  }
}
