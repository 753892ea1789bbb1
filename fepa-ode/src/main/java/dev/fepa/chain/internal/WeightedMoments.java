package dev.fepa.chain.internal;

import java.util.Arrays;

/** The weighted mean and variance of each entry of some rows, by West's update (CACM 1979). */
public final class WeightedMoments {
  private final double[] mean;
  private final double[] squares;
  private double total;

  public WeightedMoments(int width) {
    mean = new double[width];
    squares = new double[width];
  }

  /** Adds a row with a weight above 0. */
  public void add(double[] row, double weight) {
    double before = total;
    total += weight;
    double share = weight / total;
    for (int i = 0; i < mean.length; i++) {
      double gap = row[i] - mean[i];
      mean[i] += share * gap;
      squares[i] += before * share * gap * gap;
    }
  }

  public double mean(int entry) {
    return mean[entry];
  }

  public double variance(int entry) {
    return squares[entry] / total;
  }

  /** The means and standard deviations so far. */
  public MeansAndDeviations summary() {
    double[] sd = new double[mean.length];
    Arrays.setAll(sd, i -> Math.sqrt(variance(i)));
    return new MeansAndDeviations(mean.clone(), sd);
  }
}
