package dev.fepa.ode.internal.equations;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Some variables or fluxes, each with a weight. */
public final class WeightedSum {
  public final int[] indices;
  public final double[] weights;

  public WeightedSum(int[] indices, double[] weights) {
    this.indices = indices;
    this.weights = weights;
  }

  /** Each with the weight 1. */
  public static WeightedSum of(int[] indices) {
    double[] ones = new double[indices.length];
    Arrays.fill(ones, 1);
    return new WeightedSum(indices, ones);
  }

  public double of(double[] values) {
    return over(i -> values[i]);
  }

  public double over(IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < indices.length; i++) {
      sum += weights[i] * value.applyAsDouble(indices[i]);
    }
    return sum;
  }
}
