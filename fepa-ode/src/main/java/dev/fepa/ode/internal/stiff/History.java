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

  /** The rows past the order hold the next two differences, which estimate errors. */
  final double[][] difference;

  int order = 1;

  private final double[][] change = new double[MAX_ORDER + 1][MAX_ORDER + 1];

  History(double[] initial) {
    difference = new double[MAX_ORDER + 3][initial.length];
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
    System.arraycopy(difference[0], 0, x, 0, x.length);
    double weight = 1;
    for (int j = 1; j <= order; j++) {
      weight *= (s + (j - 1)) / j;
      Vectors.add(x, weight, difference[j]);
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
  void advance(double[] correction) {
    double[] beyond = difference[order + 1];
    difference[order + 1] = difference[order + 2];
    difference[order + 2] = beyond;
    for (int i = 0; i < beyond.length; i++) {
      beyond[i] = correction[i] - beyond[i];
    }
    System.arraycopy(correction, 0, difference[order + 1], 0, beyond.length);
    for (int j = order; j >= 0; j--) {
      Vectors.add(difference[j], difference[j + 1]);
    }
  }

  /** Keeps the polynomial, on a grid whose step is that many times as long. */
  void rescale(double ratio) {
    // Row m starts as each basis polynomial at the m-th point of the new grid, and is differenced.
    for (int m = 0; m <= order; m++) {
      change[m][0] = 1;
      for (int j = 1; j <= order; j++) {
        change[m][j] = change[m][j - 1] * (j - 1 - m * ratio) / j;
      }
    }
    double power = 1;
    for (int i = 1; i <= order; i++) {
      for (int m = 0; m <= order - i; m++) {
        for (int j = i; j <= order; j++) {
          change[m][j] -= change[m + 1][j];
        }
      }
      power *= ratio;
      Vectors.scale(difference[i], power, difference[i]);
      for (int j = i + 1; j <= order; j++) {
        Vectors.add(difference[i], change[0][j], difference[j]);
      }
    }
  }
}
