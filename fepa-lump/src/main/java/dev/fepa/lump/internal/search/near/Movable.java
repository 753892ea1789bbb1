package dev.fepa.lump.internal.search.near;

import dev.fepa.lump.internal.search.Lumpable;

/**
 * A system whose numbers are yet to be chosen. Each weight in its rules is the coefficient of one
 * number of the original system, even in a quotient: first its rates, then its initial values.
 */
public interface Movable<S extends Movable<S>> extends Lumpable<S> {
  /**
   * Splits the cells of the backward rule's other nodes where they may be alike only by chance. If
   * the variables can do without that likeness, its numbers need not move.
   */
  default int[] withoutCoincidences(int[] cellOf) {
    return cellOf;
  }
}
