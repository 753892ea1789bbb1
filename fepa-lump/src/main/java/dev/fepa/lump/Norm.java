package dev.fepa.lump;

/** A norm for vectors of rates or of populations. */
public enum Norm {
  /** The sum of the absolute values. */
  ONE,

  /** The Euclidean length. */
  TWO,

  /** The largest absolute value. */
  INFINITY;

  /** The norm of the difference of two vectors of one length. */
  public double distance(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "The vectors have " + x.length + " and " + y.length + " entries");
    }
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      double gap = Math.abs(x[i] - y[i]);
      total =
          switch (this) {
            case ONE -> total + gap;
            case TWO -> Math.hypot(total, gap);
            case INFINITY -> Math.max(total, gap);
          };
    }
    return total;
  }
}
