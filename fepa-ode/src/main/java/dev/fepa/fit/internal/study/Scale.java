package dev.fepa.fit.internal.study;

import dev.fepa.fit.Noise;

/** A linear or logarithmic scale, of a parameter or of a measurement. */
public enum Scale {
  LINEAR(0),
  LOG(1),
  LOG10(Math.log(10));

  private final double logOfBase;

  Scale(double logOfBase) {
    this.logOfBase = logOfBase;
  }

  public static Scale of(Noise noise) {
    return switch (noise) {
      case NORMAL, LAPLACE -> LINEAR;
      case LOG_NORMAL, LOG_LAPLACE -> LOG;
      case LOG10_NORMAL, LOG10_LAPLACE -> LOG10;
    };
  }

  public boolean isLog() {
    return this != LINEAR;
  }

  public double apply(double value) {
    return isLog() ? Math.log(value) / logOfBase : value;
  }

  /** The derivative of {@link #apply}. */
  public double slope(double value) {
    return isLog() ? 1 / (value * logOfBase) : 1;
  }

  public double invert(double scaled) {
    return isLog() ? Math.exp(scaled * logOfBase) : scaled;
  }
}
