package dev.fepa.lump;

import dev.fepa.lump.internal.Lumped;

/** The bound of the paper's Theorems 7 and 8, with its constants. */
public final class TheoremBound {
  private TheoremBound() {}

  static TheoremBound of(Lumped lumped, double until) {
    throw new UnsupportedOperationException("not yet implemented");
  }

  /** The decimal logarithm of the bound, which is −∞ for an exact lumping. */
  public double log10() {
    throw new UnsupportedOperationException("not yet implemented");
  }
}
