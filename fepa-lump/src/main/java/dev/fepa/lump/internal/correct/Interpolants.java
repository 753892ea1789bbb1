package dev.fepa.lump.internal.correct;

/**
 * What a vector v, with an entry for each node, comes to on the classes of a group. Nothing here
 * takes longer for more classes. Means count each class by its population.
 *
 * <p>On class d, v has the value Σ ℓ<sub>j</sub>(d) v<sub>j</sub>. Its <i>miss</i> in a channel is
 * Σ ℓ<sub>j</sub>(d) (ξ<sub>d</sub> − ξ<sub>j</sub>) v<sub>j</sub>: all that keeps the interpolated
 * class from obeying its own ODE. In a later phase, channel k is number phase · channels + k.
 */
public interface Interpolants {
  /** At least the largest distance of a value from their mean. */
  double largestDeviation(double[] v);

  /** At least the root mean square of those distances. */
  double deviation(double[] v);

  /** At least the largest magnitude of a miss. */
  double largestMiss(int channel, double[] v);

  /** At least the root mean square of the misses. */
  double rmsMiss(int channel, double[] v);

  /** The mean of the misses, with its sign. */
  double meanMiss(int channel, double[] v);
}
