package dev.fepa.lump.internal.correct;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The products of Newton polynomials, one for each axis, up to a total degree. Monomial 0 is 1. Any
 * other is its {@code parent} times a {@code power} of an {@code axis} that comes after all the
 * parent's. The powers of a monomial also name a node: the point with those Leja coordinates.
 *
 * <p>The <i>fringe</i> is what one more factor leads to. If asked for, it is numbered last.
 */
final class NewtonMonomials {
  /** The number of monomials before the fringe. */
  final int size;

  /** By axis and monomial: the one with the next power of that axis, or −1 if it is left out. */
  final int[][] raised;

  /** By axis. */
  final LejaPoints[] points;

  /** Numbers the monomials, as pairs of a parent and a {@link #key}. */
  private final PairTable table = new PairTable();

  /** By axis: the runs of two or more monomials that differ only in it, each by rising power. */
  private final List<List<int[]>> lines;

  NewtonMonomials(LejaPoints[] points, int degree, boolean withFringe) {
    this.points = points;
    size = (int) count(points, degree);
    raised = new int[points.length][size];
    table.add(-1, key(-1, 0));
    int[] total = new int[size];
    for (int m = 0; m < size; m++) {
      for (int i = 0; i < points.length; i++) {
        boolean isInside = total[m] < degree && powerOf(m, i) < points[i].degree();
        raised[i][m] = isInside ? raise(m, i) : -1;
        if (isInside) {
          total[raised[i][m]] = total[m] + 1;
        }
      }
    }
    lines = IntStream.range(0, points.length).mapToObj(this::lines).toList();
    for (int i = 0; withFringe && i < points.length; i++) {
      for (int m = 0; m < size; m++) {
        raised[i][m] = raise(m, i);
      }
    }
  }

  /** How many there are without the fringe, as a double so that it cannot overflow. */
  static double count(LejaPoints[] points, int degree) {
    double[] ofDegree = new double[degree + 1];
    ofDegree[0] = 1;
    for (LejaPoints along : points) {
      for (int total = degree; total > 0; total--) {
        for (int own = Math.min(total, along.degree()); own > 0; own--) {
          ofDegree[total] += ofDegree[total - own];
        }
      }
    }
    return Arrays.stream(ofDegree).sum();
  }

  /** How many there are, with any fringe. */
  int count() {
    return table.size();
  }

  int parent(int monomial) {
    return (int) table.first(monomial);
  }

  int axis(int monomial) {
    return (int) (table.second(monomial) >> Integer.SIZE);
  }

  int power(int monomial) {
    return (int) table.second(monomial);
  }

  /** The power of an axis in a monomial. */
  int powerOf(int monomial, int wanted) {
    int m = monomial;
    while (axis(m) > wanted) {
      m = parent(m);
    }
    return axis(m) == wanted ? power(m) : 0;
  }

  /** A new array with the monomials' coefficients in one layer, from a value for each node. */
  double[] coefficients(double[] v, int layer) {
    double[] own = Arrays.copyOfRange(v, layer * size, (layer + 1) * size);
    for (int i = 0; i < points.length; i++) {
      for (int[] line : lines.get(i)) {
        points[i].toCoefficients(own, line);
      }
    }
    return own;
  }

  /** Overwrites sums of the monomials with the same sums of the ℓ. */
  void toWeights(double[] moments) {
    for (int i = 0; i < points.length; i++) {
      for (int[] line : lines.get(i)) {
        points[i].toWeights(moments, line);
      }
    }
  }

  private List<int[]> lines(int along) {
    List<int[]> found = new ArrayList<>();
    for (int first = 0; first < size; first++) {
      if (raised[along][first] >= 0 && powerOf(first, along) == 0) {
        IntList line = new IntList();
        for (int m = first; m >= 0; m = raised[along][m]) {
          line.add(m);
        }
        found.add(line.toArray());
      }
    }
    return found;
  }

  /** The number of monomial m times one more factor of axis i, which is added if it is new. */
  private int raise(int m, int i) {
    if (axis(m) < i) {
      return table.add(m, key(i, 1));
    }
    return axis(m) == i
        ? table.add(parent(m), key(i, power(m) + 1))
        : table.add(raise(parent(m), i), key(axis(m), power(m)));
  }

  private static long key(int axis, int power) {
    return ((long) axis << Integer.SIZE) + power;
  }
}
