package dev.fepa.lump.internal.search;

import dev.fepa.lump.internal.search.refine.Rule;

/**
 * A system of ODEs that can pose its forward and its backward equivalence as a {@link Rule}. The
 * first nodes of a rule are the variables. Each {@code variableOf} says which variable stands for
 * each state, or species, of the original system.
 */
public interface Lumpable<S extends Lumpable<S>> {
  int dimension();

  Rule forward(int[] colourOf, int[] variableOf);

  Rule backward(int[] colourOf, int[] variableOf);

  /** The system with a variable for each block of a partition that obeys {@link #forward}. */
  S forwardQuotient(int[] blockOf);

  /** The same for {@link #backward}, given also the cells of all the rule's nodes. */
  S backwardQuotient(int[] blockOf, int[] cellOf);

  /**
   * Splits the cells of the backward rule's other nodes where they may be alike only by chance. If
   * the variables can do without that likeness, its numbers need not move.
   */
  default int[] withoutCoincidences(int[] cellOf) {
    return cellOf;
  }
}
