package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.Channel;

/**
 * The made-up classes whose curves p̂_j stand for a block during one phase. Class d is compared
 * with q_d = Σ ℓ_j(d) p̂_j, where the ℓ_j(d) add up to 1. Their means over the classes are the
 * weights.
 *
 * <p>A vector v has an entry for each node. Its <i>miss</i> in a channel is the function Σ ℓ_j(d)
 * (ξ_d − ξ_j) v_j of the class. Channels go by their numbers in the phase's system.
 */
interface Nodes {
  /** The size of a function of the class. Means count each class by its population. */
  enum ClassNorm {
    ROOT_MEAN_SQUARE,
    LARGEST;

    /** The norm of ξ_d − ζ. */
    double ofRates(Channel channel) {
      return this == LARGEST ? channel.largestDeviation() : channel.deviation;
    }
  }

  double[] weights();

  /** Where the reference's ODEs keep a node's share at a position of the block. */
  int curve(int node, int position);

  /** What those ODEs make of a share of 1. */
  double unit();

  /** ξ_j, by node. */
  double[] rates(int channel);

  /** ℓ_j(d), by node, for a class that is not empty. */
  double[] cardinals(int owner);

  /** At least the norm of Σ ℓ_j(d) v_j less its mean. */
  double deviation(ClassNorm norm, double[] v);

  /** At least the norm of the miss. */
  double miss(ClassNorm norm, int channel, double[] v);

  double meanMiss(int channel, double[] v);

  /** Whether q_d starts where class d does. If not, it starts at the block's mean. */
  boolean startsExactly();
}
