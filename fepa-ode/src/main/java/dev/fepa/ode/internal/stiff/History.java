package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.sparse.Vectors;
import java.io.Serializable;

/**
 * The polynomial through the last few points of a solution, as backward differences ∇ʲ on an even
 * grid. At s steps after the last point its value is Σ ∇ʲ · s (s + 1) ... (s + j − 1) / j!.
 */
public final class History implements Serializable {
  private static final long serialVersionUID = 1;

  static final int MAX_ORDER = 5;

  /** Below the highest order, two more rows hold the next differences, which estimate errors. */
  final double[][] difference;

  int order = 1;

  History(double[] initial) {
    difference = new double[MAX_ORDER + 2][initial.length];
    System.arraycopy(initial, 0, difference[0], 0, initial.length);
  }

  /** The polynomial as it is now, which later steps leave alone. */
  public History copy() {
    return new History(this);
  }

  private History(History other) {
    order = other.order;
    difference = new double[order + 1][];
    for (int j = 0; j <= order; j++) {
      difference[j] = other.difference[j].clone();
    }
  }

  /** Writes the value at s steps after the last point. */
  public void values(double s, double[] x) {
    values(s, x, 0, x.length);
  }

  void values(double s, double[] x, int from, int to) {
    double w2 = s * ((s + 1) / 2);
    double w3 = w2 * ((s + 2) / 3);
    double w4 = w3 * ((s + 3) / 4);
    combine(x, from, to, 1, s, w2, w3, w4, w4 * ((s + 4) / 5));
  }

  /** Writes Σ (1 + 1/2 + ... + 1/j) · ∇ʲ, times a factor. */
  void harmonicSum(double f, double[] y, int from, int to) {
    combine(y, from, to, 0, f, f * 3 / 2, f * 11 / 6, f * 25 / 12, f * 137 / 60);
  }

  /** y = Σ wj · ∇ʲ up to the order. One pass over all rows costs less than a pass for each. */
  private void combine(
      double[] y,
      int from,
      int to,
      double w0,
      double w1,
      double w2,
      double w3,
      double w4,
      double w5) {
    double[] d0 = difference[0];
    double[] d1 = difference[1];
    double[] d2 = difference[Math.min(2, order)];
    double[] d3 = difference[Math.min(3, order)];
    double[] d4 = difference[Math.min(4, order)];
    double[] d5 = difference[order];
    double v2 = order < 2 ? 0 : w2;
    double v3 = order < 3 ? 0 : w3;
    double v4 = order < 4 ? 0 : w4;
    double v5 = order < 5 ? 0 : w5;
    for (int i = from; i < to; i++) {
      y[i] = w0 * d0[i] + w1 * d1[i] + v2 * d2[i] + v3 * d3[i] + v4 * d4[i] + v5 * d5[i];
    }
  }

  /** One entry of {@link #values}. */
  public double value(double s, int variable) {
    double value = difference[0][variable];
    double weight = 1;
    for (int j = 1; j <= order; j++) {
      weight *= (s + (j - 1)) / j;
      value += weight * difference[j][variable];
    }
    return value;
  }

  /** Writes the derivative by time at s steps after the last point, for steps of that size. */
  public void derivatives(double s, double step, double[] dx) {
    Vectors.scale(dx, 1 / step, difference[1]);
    double weight = s;
    double slope = 1;
    for (int j = 2; j <= order; j++) {
      slope = (slope * (s + (j - 1)) + weight) / j;
      weight *= (s + (j - 1)) / j;
      Vectors.add(dx, slope / step, difference[j]);
    }
  }

  /** Takes in the next point, given as its distance from the polynomial. */
  void advance(double[] correction, int from, int to) {
    if (order < MAX_ORDER) {
      double[] next = difference[order + 1];
      double[] beyond = difference[order + 2];
      for (int i = from; i < to; i++) {
        beyond[i] = correction[i] - next[i];
      }
      System.arraycopy(correction, from, next, from, to - from);
    }
    double[] above = correction;
    int j = order;
    for (; j >= 2; j -= 3) {
      Vectors.cascade(difference[j - 2], difference[j - 1], difference[j], above, from, to);
      above = difference[j - 2];
    }
    for (; j >= 0; j--) {
      Vectors.add(difference[j], above, from, to);
      above = difference[j];
    }
  }

  /** Replaces each ∇ⁱ from the first on by Σ mix[i][j] · ∇ʲ over j ≥ i. */
  void transform(double[][] mix, int from, int to) {
    for (int i = 1; i <= order; i++) {
      Vectors.scale(difference[i], mix[i][i], difference[i], from, to);
      for (int j = i + 1; j <= order; j++) {
        Vectors.add(difference[i], mix[i][j], difference[j], from, to);
      }
    }
  }
}
