package dev.fepa.lump.internal.correct;

import dev.fepa.internal.Checks;
import java.util.Arrays;

/**
 * Where to interpolate along one axis. The first point z₀ is the class nearest the centre. Each
 * further one is the class at which the Newton polynomial of those before it is largest:
 *
 * <pre>
 * ω₀ = 1,      ω(l + 1) = ω(l) · (x − z(l)) / step(l),      ω(l) = 1 at z(l).
 * </pre>
 *
 * <p>So |ω| ≤ 1 on every class, and the points run out when the classes' values do.
 */
final class LejaPoints {
  /** Coordinates are at most 1. A step below this means that no distinct value is left. */
  private static final double NEGLIGIBLE = 1e-12;

  final double[] z;
  final double[] step;

  /** Entry [j][l], for l ≤ j, is ω(l) at z(j). */
  private final double[][] atPoint;

  /** At most degree + 1 points. */
  LejaPoints(double[] coordinates, int degree) {
    double[] points = new double[Math.min(degree, coordinates.length) + 1];
    double[] steps = new double[points.length];
    double[] omega = new double[coordinates.length];
    Arrays.fill(omega, 1);
    double next = coordinates[0];
    for (double x : coordinates) {
      next = Math.abs(x) < Math.abs(next) ? x : next;
    }
    int count = 0;
    for (double last = 1; count < points.length && Math.abs(last) > NEGLIGIBLE; count++) {
      Checks.notInterrupted();
      points[count] = next;
      for (int d = 0; d < omega.length; d++) {
        omega[d] *= (coordinates[d] - next) / last;
      }
      int furthest = ClassTable.furthest(omega);
      next = coordinates[furthest];
      last = omega[furthest];
      steps[count] = last;
    }
    z = Arrays.copyOf(points, count);
    step = Arrays.copyOf(steps, count);
    atPoint = new double[count][];
    for (int j = 0; j < count; j++) {
      atPoint[j] = new double[j + 1];
      atPoint[j][0] = 1;
      for (int l = 0; l < j; l++) {
        atPoint[j][l + 1] = next(l, atPoint[j][l], z[j]);
      }
    }
  }

  int degree() {
    return z.length - 1;
  }

  /** ω(l) at x. */
  double at(int l, double x) {
    double omega = 1;
    for (int below = 0; below < l; below++) {
      omega = next(below, omega, x);
    }
    return omega;
  }

  /** ω(l + 1) at x, from ω(l) there. */
  double next(int l, double omega, double x) {
    return step[l] == 0 ? 0 : omega * (x - z[l]) / step[l];
  }

  /** Turns the values at the first points into the coefficients of ω. The line gives the places. */
  void toCoefficients(double[] v, int[] line) {
    for (int j = 1; j < line.length; j++) {
      for (int l = 0; l < j; l++) {
        v[line[j]] -= atPoint[j][l] * v[line[l]];
      }
    }
  }

  /** The transpose of that, which turns the means of ω into the weights of the points. */
  void toWeights(double[] v, int[] line) {
    for (int j = line.length - 1; j > 0; j--) {
      for (int l = 0; l < j; l++) {
        v[line[l]] -= atPoint[j][l] * v[line[j]];
      }
    }
  }
}
