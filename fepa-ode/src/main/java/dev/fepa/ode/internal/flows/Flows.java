package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.DisjointSets;
import java.util.function.IntPredicate;

/**
 * Flow k is entry k of each array, in no particular order. Self-loops are flows too. Weight 0 makes
 * an observer, which feels its context without acting on it.
 */
public final class Flows {
  public final int[] source;
  public final int[] target;
  public final int[] context;
  public final double[] rate;
  public final double[] weight;

  public Flows(int[] source, int[] target, int[] context, double[] rate, double[] weight) {
    this.source = source;
    this.target = target;
    this.context = context;
    this.rate = rate;
    this.weight = weight;
  }

  public int count() {
    return rate.length;
  }

  /** For each variable, the first of those that the chosen flows connect it to. */
  public int[] components(int dimension, IntPredicate chosen) {
    DisjointSets sets = new DisjointSets(dimension);
    for (int k = 0; k < count(); k++) {
      if (chosen.test(k)) {
        sets.join(source[k], target[k]);
      }
    }
    return sets.leastMembers();
  }
}
