package dev.fepa.fit.internal.search;

import java.util.stream.IntStream;

/**
 * A cost near a point, to second order. The arrays are never written.
 *
 * @param curvature symmetric, with no negative eigenvalue
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Quadratic(double[] point, double cost, double[] gradient, double[][] curvature) {
  /** A new array with the gradient that it predicts at another point. */
  double[] gradientAt(double[] other) {
    double[] slopes = gradient.clone();
    for (int j = 0; j < point.length; j++) {
      double move = other[j] - point[j];
      for (int i = 0; move != 0 && i < point.length; i++) {
        slopes[i] += curvature[j][i] * move;
      }
    }
    return slopes;
  }

  /** How much lower it predicts the cost to be at another point. */
  double gainAt(double[] other) {
    double[] there = gradientAt(other);
    return IntStream.range(0, point.length)
        .mapToDouble(i -> (point[i] - other[i]) * (gradient[i] + there[i]) / 2)
        .sum();
  }
}
