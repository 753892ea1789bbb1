package dev.fepa.fit.internal.study;

import dev.fepa.fit.Noise;
import java.util.SplittableRandom;

/** A law of errors with centre 0 and size 1. A <i>cost</i> is minus the logarithm of a density. */
public enum Bell {
  NORMAL,
  LAPLACE;

  /** The search sees the corner of |z| as rounded within this distance. */
  private static final double CORNER = 1e-6;

  public static Bell of(Noise noise) {
    return switch (noise) {
      case NORMAL, LOG_NORMAL, LOG10_NORMAL -> NORMAL;
      case LAPLACE, LOG_LAPLACE, LOG10_LAPLACE -> LAPLACE;
    };
  }

  public double cost(double z) {
    return this == NORMAL ? (z * z + Math.log(2 * Math.PI)) / 2 : Math.abs(z) + Math.log(2);
  }

  public double slope(double z) {
    return z * weight(z);
  }

  /**
   * The curvature of the parabola around 0 that touches the cost at z. It lies above the cost, so a
   * step down the parabola goes down the cost too. That is iteratively reweighted least squares.
   */
  public double weight(double z) {
    return this == NORMAL ? 1 : 1 / Math.max(Math.abs(z), CORNER);
  }

  /** The Fisher information on the logarithm of the size. That on the centre is 1 in both laws. */
  public double sizeInformation() {
    return this == NORMAL ? 2 : 1;
  }

  double draw(SplittableRandom random) {
    return this == NORMAL
        ? random.nextGaussian()
        : random.nextExponential() * (random.nextBoolean() ? 1 : -1);
  }
}
