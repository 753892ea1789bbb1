package dev.fepa.chain.internal.reactions;

import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;

/**
 * The rates at which reactions fire in the chain. That of one is its rate times a falling product:
 * x for one reactant, and x(x − 1) for two of a kind.
 */
final class Propensities implements Kinetics {
  private final FlatReactions reactions;
  private double[] counts = {};

  Propensities(FlatReactions reactions) {
    this.reactions = reactions;
  }

  @Override
  public int size() {
    return reactions.rate.length;
  }

  @Override
  public void moveTo(double time, double[] state) {
    counts = state;
  }

  @Override
  public double flux(int reaction) {
    return of(reactions, reaction, counts);
  }

  @Override
  public void vary(double[] motion, Direction direction) {
    throw noSlopes();
  }

  @Override
  public double fluxSlope(int reaction) {
    throw noSlopes();
  }

  @Override
  public void fieldSlope(double[] slope) {
    throw noSlopes();
  }

  private static UnsupportedOperationException noSlopes() {
    return new UnsupportedOperationException("A function of whole numbers has no slopes");
  }

  static double of(FlatReactions reactions, int reaction, double[] state) {
    return partial(reactions, reaction, reactions.rate[reaction], state, -1);
  }

  /** The propensity at some rate, less the first factor of one species. */
  static double partial(
      FlatReactions reactions, int reaction, double rate, double[] state, int omitted) {
    double product = rate;
    int from = reactions.firstReactant[reaction];
    for (int i = from, used = 0; i < reactions.firstReactant[reaction + 1]; i++) {
      int species = reactions.reactant[i];
      used = i > from && species == reactions.reactant[i - 1] ? used + 1 : 0;
      if (used > 0 || species != omitted) {
        product *= Math.max(0, state[species] - used);
      }
    }
    return product;
  }

  /**
   * By species: whether the chain must count it. One that no reaction changes is a mere factor of
   * rates, unless a reaction takes two of it.
   */
  static boolean[] counted(FlatReactions reactions) {
    boolean[] counted = changing(reactions);
    for (int r = 0; r < reactions.rate.length; r++) {
      for (int i = reactions.firstReactant[r] + 1; i < reactions.firstReactant[r + 1]; i++) {
        counted[reactions.reactant[i]] |= reactions.reactant[i] == reactions.reactant[i - 1];
      }
    }
    return counted;
  }

  /** By species: whether any reaction changes it. None changes a fixed species or a catalyst. */
  static boolean[] changing(FlatReactions reactions) {
    boolean[] changing = new boolean[reactions.species.length];
    NetChanges changes = reactions.changes();
    for (int c = 0; c < changes.first[reactions.rate.length]; c++) {
      changing[changes.species[c]] = true;
    }
    return changing;
  }
}
