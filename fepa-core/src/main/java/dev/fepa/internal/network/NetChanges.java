package dev.fepa.internal.network;

/**
 * The stoichiometric matrix by reactions: one firing of reaction r adds {@code amount[i]} to {@code
 * species[i]}, for i from {@code first[r]} up to {@code first[r + 1]}. Species rise within a
 * reaction. Fixed species are left out, and so are those that it gives back as it took them.
 */
public final class NetChanges {
  public final int[] first;
  public final int[] species;
  public final int[] amount;

  /** Takes over the arrays. */
  public NetChanges(int[] first, int[] species, int[] amount) {
    this.first = first;
    this.species = species;
    this.amount = amount;
  }

  NetChanges(SpeciesRows reactants, SpeciesRows products, boolean[] fixed) {
    int reactions = reactants.first.length - 1;
    first = new int[reactions + 1];
    // Counting first costs less than growing and trimming arrays of this size.
    int[] none = new int[0];
    for (int r = 0; r < reactions; r++) {
      first[r + 1] = merge(reactants, products, fixed, r, first[r], none, none);
    }
    species = new int[first[reactions]];
    amount = new int[species.length];
    for (int r = 0; r < reactions; r++) {
      merge(reactants, products, fixed, r, first[r], species, amount);
    }
  }

  /** Stores a reaction's changes from the given entry on, if there is room. Returns their end. */
  private static int merge(
      SpeciesRows in,
      SpeciesRows out,
      boolean[] fixed,
      int r,
      int at,
      int[] species,
      int[] amount) {
    int i = in.first[r];
    int j = out.first[r];
    int inEnd = in.first[r + 1];
    int outEnd = out.first[r + 1];
    int entry = at;
    while (i < inEnd || j < outEnd) {
      int s =
          j == outEnd || (i < inEnd && in.species[i] < out.species[j])
              ? in.species[i]
              : out.species[j];
      int net = 0;
      for (; i < inEnd && in.species[i] == s; i++) {
        net--;
      }
      for (; j < outEnd && out.species[j] == s; j++) {
        net++;
      }
      if (net != 0 && !fixed[s]) {
        if (entry < species.length) {
          species[entry] = s;
          amount[entry] = net;
        }
        entry++;
      }
    }
    return entry;
  }
}
