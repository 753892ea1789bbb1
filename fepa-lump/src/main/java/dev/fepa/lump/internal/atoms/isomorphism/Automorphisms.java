package dev.fepa.lump.internal.atoms.isomorphism;

import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.internal.collect.Indices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists the symmetries of a coloured atom, each as the images of its states, counted from 0. */
public final class Automorphisms {
  private static final int LIMIT = 128;

  /** This many random members generate a group within the limit, but for a chance near 2^-13. */
  private static final int GENERATORS = 20;

  private Automorphisms() {}

  /** The identity and then the others, or just some of them if there are very many. */
  public static List<int[]> of(ColouredAtoms atoms, int atom) {
    List<int[]> generators = IsomorphismSearch.randomAutomorphisms(atoms, atom, GENERATORS);
    List<int[]> group = new ArrayList<>(List.of(Indices.range(atoms.edges().size(atom))));
    Set<ImmutableIntArray> seen = new HashSet<>(List.of(ImmutableIntArray.copyOf(group.get(0))));
    for (int i = 0; i < group.size() && group.size() < LIMIT; i++) {
      for (int[] generator : generators) {
        int[] product = Indices.select(generator, group.get(i));
        if (seen.add(ImmutableIntArray.copyOf(product))) {
          group.add(product);
        }
      }
    }
    return group;
  }
}
