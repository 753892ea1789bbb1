package dev.fepa.lump.internal.atoms.centre;

import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.Rounding;

/** A summary of the values that one rate, or one population, has in the atoms of a block. */
final class Spread {
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double count;
  private double weight;

  // Running means cannot overflow, and their rounding errors do not grow with the values' sum.
  private double plainMean;
  private double weightedMean;

  /** Adds the value of that many atoms, which have that weight together. */
  void add(double value, double atoms, double theirWeight) {
    low = Math.min(low, value);
    high = Math.max(high, value);
    count += atoms;
    plainMean += (value - plainMean) * (atoms / count);
    weight += theirWeight;
    if (theirWeight > 0) {
      weightedMean = between(weightedMean, value, theirWeight / weight);
    }
  }

  /** The summary of the values of both. */
  Spread with(Spread other) {
    Spread both = new Spread();
    both.low = Math.min(low, other.low);
    both.high = Math.max(high, other.high);
    both.count = count + other.count;
    both.plainMean = between(plainMean, other.plainMean, other.count / both.count);
    both.weight = weight + other.weight;
    if (both.weight > 0) {
      both.weightedMean = between(weightedMean, other.weightedMean, other.weight / both.weight);
    }
    return both;
  }

  private static double between(double from, double to, double share) {
    return share == 1 ? to : from + (to - from) * share;
  }

  /** Whether the values differ only by rounding. */
  boolean isPoint() {
    return Rounding.equal(low, high);
  }

  /** The weighted mean, or the plain one if nothing has weight. */
  double centre() {
    return Math.max(low, Math.min(high, weight > 0 ? weightedMean : plainMean));
  }

  /** Whether every value is within reach of the centre. */
  boolean fits(Slack slack) {
    return high - centre() <= slack.reach(high) && centre() - low <= slack.reach(low);
  }

  /** Whether every value is within reach of every other, so that any subset of them fits too. */
  boolean alwaysFits(Slack slack) {
    return high - low <= slack.reach(low);
  }
}
