package dev.fepa.chain.internal.passage;

/** The distribution of the length of a stay, which may be infinite. It is immutable. */
public interface StayDistribution {
  /** The probability that the stay is at most this long, for a finite time of at least 0. */
  double cdf(double time);

  double mean();

  /** The least time whose {@link #cdf} reaches the probability, or infinity if none does. */
  default double quantile(double probability) {
    // Doubles of one sign are in the order of their bits.
    long low = 0;
    long high = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (cdf(Double.longBitsToDouble(middle)) >= probability) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Double.longBitsToDouble(low);
  }
}
