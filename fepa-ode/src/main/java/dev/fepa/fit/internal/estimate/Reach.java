package dev.fepa.fit.internal.estimate;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How far the 95% interval of an unknown reaches, by each method.
 *
 * @param below the distance to its lower end by the curvature, in coordinates. It may be infinite
 * @param above likewise
 * @param riseBelow how far the cost has risen at its lower end, by the profile
 * @param riseAbove likewise
 */
record Reach(double below, double above, double riseBelow, double riseAbove) {
  private static final double UPPER_TAIL = 0.975;
  private static final double NORMAL_POINT =
      new NormalDistribution().inverseCumulativeProbability(UPPER_TAIL);

  /** With more degrees of freedom, the noise is as good as known. */
  private static final double MANY = 1e5;

  /** With fewer, the unknown is only a small part of some noise, and χ² says nothing of it. */
  private static final double FEW = 0.2;

  /** Where the noise is known. */
  static Reach ofVariance(double variance) {
    double distance = NORMAL_POINT * Math.sqrt(variance);
    double rise = NORMAL_POINT * NORMAL_POINT / 2;
    return new Reach(distance, distance, rise, rise);
  }

  /**
   * Student's interval, where the noise is estimated. In a linear model with one noise both methods
   * then give the exact interval.
   *
   * @param inflation the factor by which the fitted noise makes the variance too small
   */
  static Reach ofVariance(double variance, double inflation, double freedom) {
    if (!(freedom < MANY)) {
      return ofVariance(variance);
    }
    double t = new TDistribution(freedom).inverseCumulativeProbability(UPPER_TAIL);
    double distance = t * Math.sqrt(inflation * variance);
    double rise = inflation * freedom / 2 * Math.log1p(t * t / freedom);
    return new Reach(distance, distance, rise, rise);
  }

  /**
   * The interval from χ² for the logarithm of a noise's size. From n normal measurements that has
   * the variance 1/2n.
   *
   * @param inflation n over the degrees of freedom that the fit leaves
   */
  static Reach ofNoise(double variance, double inflation) {
    double n = 1 / (2 * variance);
    if (!(n / inflation >= FEW && n < MANY)) {
      return ofVariance(inflation * variance);
    }
    ChiSquaredDistribution law = new ChiSquaredDistribution(n / inflation);
    double down = Math.min(0, Math.log(n / law.inverseCumulativeProbability(UPPER_TAIL)) / 2);
    double up = Math.log(n / law.inverseCumulativeProbability(1 - UPPER_TAIL)) / 2;
    return new Reach(
        -down, up, n * (down + Math.expm1(-2 * down) / 2), n * (up + Math.expm1(-2 * up) / 2));
  }

  /** The same by the profile, with no limit by the curvature. */
  Reach unlimited() {
    return new Reach(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, riseBelow, riseAbove);
  }
}
