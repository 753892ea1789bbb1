package dev.fepa.chain.internal;

import java.util.Arrays;

/** The mean and the standard deviation of each entry of an {@link Observation}'s row. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MeansAndDeviations(double[] mean, double[] sd) {

  /**
   * Divides each of these entries by its divisor, and drops the divisors from the end of the row. A
   * ratio has no standard deviation, and with the divisor 0 no mean: either is then NaN.
   */
  public MeansAndDeviations withRatios(int[] ratios) {
    int names = mean.length - ratios.length;
    double[] means = Arrays.copyOf(mean, names);
    double[] deviations = Arrays.copyOf(sd, names);
    for (int r = 0; r < ratios.length; r++) {
      means[ratios[r]] = mean[names + r] != 0 ? mean[ratios[r]] / mean[names + r] : Double.NaN;
      deviations[ratios[r]] = Double.NaN;
    }
    return new MeansAndDeviations(means, deviations);
  }
}
