package dev.fepa.lump.internal.search.near;

import dev.fepa.lump.Centre;
import dev.fepa.lump.internal.search.Lumpable;

/** A model or a reaction network, as the search within ε sees it. Its arrays are never written. */
public interface Perturbable<S extends Lumpable<S>> {
  double[] rates();

  double[] initial();

  /** What each rate counts for in a mean, or {@link MoveLimits#UNKNOWN}. */
  double[] weights(Centre centre);

  /** The system with these numbers, which may be its own. */
  S with(double[] rates, double[] initial);

  /**
   * The system with its numbers yet to be chosen. Each weight in its rules is the coefficient of
   * one number of this system, even in a quotient: first its rates, then its initial values.
   */
  S movable();
}
