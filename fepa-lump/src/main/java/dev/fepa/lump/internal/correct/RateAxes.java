package dev.fepa.lump.internal.correct;

import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The independent ways in which the rates of some classes vary, by Gram–Schmidt with pivoting:
 *
 * <pre>
 * ξ(class d, rate k) = centre[k] + Σ loading[i][k] · coordinate[i][d],  give or take leftover[k].
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RateAxes(double[] centre, double[][] loading, double[][] coordinate, double[] leftover) {
  /** What varies by less than this share of a rate gets no axis. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The axes, unless there are more than that many. */
  static Optional<RateAxes> of(ClassTable classes, int most) {
    int rates = classes.rates.length;
    double[] centre = new double[rates];
    double[] leftover = new double[rates];
    double[][] rest = new double[rates][classes.size()];
    for (int k = 0; k < rates; k++) {
      centre[k] = classes.mean(classes.rates[k]);
      for (int d = 0; d < classes.size(); d++) {
        rest[k][d] = classes.rates[k][d] - centre[k];
      }
      leftover[k] = Math.abs(rest[k][ClassTable.furthest(rest[k])]);
    }
    List<double[]> loadings = new ArrayList<>();
    List<double[]> coordinates = new ArrayList<>();
    for (int k = pivot(leftover, classes); k >= 0; k = pivot(leftover, classes)) {
      if (coordinates.size() == most) {
        return Optional.empty();
      }
      double[] axis = rest[k].clone();
      for (int d = 0; d < axis.length; d++) {
        axis[d] /= leftover[k];
      }
      coordinates.add(axis);
      loadings.add(takeOut(axis, rest, leftover));
    }
    return Optional.of(
        new RateAxes(
            centre,
            loadings.toArray(double[][]::new),
            coordinates.toArray(double[][]::new),
            leftover));
  }

  int count() {
    return coordinate.length;
  }

  /** The rate with the largest share left unexplained, or −1 if none matters. */
  private static int pivot(double[] leftover, ClassTable classes) {
    int pivot = -1;
    double largest = NEGLIGIBLE;
    for (int k = 0; k < leftover.length; k++) {
      if (leftover[k] > 0 && leftover[k] / classes.highest[k] > largest) {
        largest = leftover[k] / classes.highest[k];
        pivot = k;
      }
    }
    return pivot;
  }

  /** Subtracts from each rate what the axis explains of it, and returns those loadings. */
  private static double[] takeOut(double[] axis, double[][] rest, double[] leftover) {
    double[] loading = new double[rest.length];
    double square = Vectors.dot(axis, axis);
    for (int k = 0; k < rest.length; k++) {
      if (leftover[k] > 0) {
        loading[k] = Vectors.dot(rest[k], axis) / square;
        Vectors.add(rest[k], -loading[k], axis);
        leftover[k] = Math.abs(rest[k][ClassTable.furthest(rest[k])]);
      }
    }
    return loading;
  }
}
