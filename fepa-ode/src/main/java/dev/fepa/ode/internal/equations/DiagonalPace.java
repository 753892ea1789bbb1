package dev.fepa.ode.internal.equations;

import java.util.function.BiConsumer;

/** The pace of any system, from differences: each variable relaxes at the rate |∂fᵢ/∂xᵢ|. */
final class DiagonalPace implements Pace {
  private final BiConsumer<double[], double[]> field;

  private final double[] magnitude;

  /** The field writes its value at a state into a second array. */
  DiagonalPace(BiConsumer<double[], double[]> field, double[] magnitude) {
    this.field = field;
    this.magnitude = magnitude;
  }

  @Override
  public Tempo at(double[] state) {
    double[] x = state.clone();
    double[] here = new double[x.length];
    double[] there = new double[x.length];
    field.accept(x, here);
    double longestWait = 0;
    double largestFlow = 0;
    for (int v = 0; v < x.length; v++) {
      x[v] += 0x1p-26 * Math.max(Math.abs(x[v]), magnitude[v]);
      field.accept(x, there);
      double rate = Math.abs((there[v] - here[v]) / (x[v] - state[v]));
      x[v] = state[v];
      if (rate > 0 && magnitude[v] > 0) {
        longestWait = Math.max(longestWait, 1 / rate);
        largestFlow = Math.max(largestFlow, rate * Math.abs(x[v]) / magnitude[v]);
      }
    }
    return new Tempo(longestWait > 0 ? longestWait : 1, largestFlow);
  }

  /** Single flows are unknown, so no variable may be that slow. */
  @Override
  public boolean smallFlowsBalance(double[] state, double limit) {
    return limit * at(state).longestWait() < 1;
  }
}
