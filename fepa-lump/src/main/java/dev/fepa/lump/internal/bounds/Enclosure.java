package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.BoundMethod;

/** Where a network's true solution lies, at the first few of some times. */
public interface Enclosure {
  BoundMethod method();

  /** How many of the times it has reached. */
  int rows();

  /**
   * Narrows the range of a sum, in the rows that it has reached.
   *
   * @param atWidest whether to make each row as wide as the enclosure gets at any time
   */
  void narrow(Range range, StateSum sum, boolean atWidest);
}
