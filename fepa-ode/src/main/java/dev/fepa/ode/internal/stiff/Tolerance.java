package dev.fepa.ode.internal.stiff;

/** The error that one step may make in variable i: {@code absolute[i] + relative · |x[i]|}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Tolerance(double relative, double[] absolute) {

  /** Writes the inverse of each variable's allowance near x, over a range. */
  void weights(double[] x, double[] weight, int from, int to) {
    for (int i = from; i < to; i++) {
      weight[i] = 1 / (absolute[i] + relative * Math.abs(x[i]));
    }
  }
}
