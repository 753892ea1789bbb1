package dev.fepa.lump.internal.correct;

import dev.fepa.internal.Checks;
import java.util.Arrays;

/** Evaluates each monomial on each class. It is the only work that grows with the classes. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MonomialPass(NewtonMonomials monomials, double[][] coordinates) {
  /** Classes are taken this many at a time, so that all their monomials fit in the cache. */
  private static final int CHUNK = 64;

  /**
   * Sees a monomial's values on the classes from {@code from}, in the first entries of an array.
   */
  @FunctionalInterface
  interface Visitor {
    void visit(int monomial, double[] values, int from, int count);
  }

  /** Each monomial's sum over the classes, which have these weights. */
  double[] moments(double[] weights) {
    double[] moments = new double[monomials.count()];
    run(
        weights.length,
        (m, values, from, count) -> {
          double sum = 0;
          for (int d = 0; d < count; d++) {
            sum += weights[from + d] * values[d];
          }
          moments[m] += sum;
        });
    return moments;
  }

  void run(int classes, Visitor visitor) {
    double[][] values = new double[monomials.count()][Math.min(CHUNK, classes)];
    double[][][] omega = new double[coordinates.length][][];
    for (int i = 0; i < omega.length; i++) {
      omega[i] = new double[monomials.points[i].degree() + 2][CHUNK];
      Arrays.fill(omega[i][0], 1);
    }
    Arrays.fill(values[0], 1);
    for (int from = 0; from < classes; from += CHUNK) {
      Checks.notInterrupted();
      int count = Math.min(CHUNK, classes - from);
      for (int i = 0; i < omega.length; i++) {
        tabulate(i, from, count, omega[i]);
      }
      visitor.visit(0, values[0], from, count);
      for (int m = 1; m < values.length; m++) {
        multiply(
            values[monomials.parent(m)], omega[monomials.axis(m)][monomials.power(m)], values[m]);
        visitor.visit(m, values[m], from, count);
      }
    }
  }

  private void tabulate(int axis, int from, int count, double[][] omega) {
    LejaPoints along = monomials.points[axis];
    for (int l = 0; l + 1 < omega.length; l++) {
      for (int d = 0; d < count; d++) {
        omega[l + 1][d] = along.next(l, omega[l][d], coordinates[axis][from + d]);
      }
    }
  }

  private static void multiply(double[] a, double[] b, double[] products) {
    for (int d = 0; d < products.length; d++) {
      products[d] = a[d] * b[d];
    }
  }
}
