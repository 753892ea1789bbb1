package dev.fepa.lump.internal.correct;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The products of Newton polynomials, one for each axis, up to a total degree. Monomial 0 is 1. Any
 * other is its {@code parent} times a {@code power} of an {@code axis} that comes after all the
 * parent's. The powers of a monomial also name a node: the point with those Leja coordinates.
 *
 * <p>The <i>fringe</i> is what one more factor leads to. If asked for, it is numbered last.
 */
public final class Monomials {
  /** The number of monomials before the fringe. */
  final int size;

  final int[] parent;
  final int[] axis;
  final int[] power;

  /** By axis and monomial: the one with the next power of that axis, or −1 if it is left out. */
  final int[][] raised;

  /** By axis. */
  final LejaPoints[] points;

  Monomials(LejaPoints[] points, int degree, boolean withFringe) {
    this.points = points;
    size = (int) count(points, degree);
    raised = new int[points.length][size];
    PairTable table = new PairTable();
    table.add(-1, key(-1, 0));
    int[] total = new int[size];
    for (int m = 0; m < size; m++) {
      for (int i = 0; i < points.length; i++) {
        boolean isInside = total[m] < degree && powerOf(table, m, i) < points[i].degree();
        raised[i][m] = isInside ? raise(table, m, i) : -1;
        if (isInside) {
          total[raised[i][m]] = total[m] + 1;
        }
      }
    }
    for (int i = 0; withFringe && i < points.length; i++) {
      for (int m = 0; m < size; m++) {
        raised[i][m] = raise(table, m, i);
      }
    }
    parent = new int[table.size()];
    axis = new int[table.size()];
    power = new int[table.size()];
    for (int m = 0; m < parent.length; m++) {
      parent[m] = (int) table.first(m);
      axis[m] = axisOf(table, m);
      power[m] = (int) table.second(m);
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

  /** The power of an axis in a monomial. */
  int powerOf(int monomial, int wanted) {
    int m = monomial;
    while (axis[m] > wanted) {
      m = parent[m];
    }
    return axis[m] == wanted ? power[m] : 0;
  }

  /** The runs of two or more monomials that differ only in this axis, each by rising power. */
  List<int[]> lines(int along) {
    List<int[]> lines = new ArrayList<>();
    for (int first = 0; first < size; first++) {
      if (raised[along][first] >= 0 && powerOf(first, along) == 0) {
        IntList line = new IntList();
        for (int m = first; m >= 0 && m < size; m = raised[along][m]) {
          line.add(m);
        }
        lines.add(line.toArray());
      }
    }
    return lines;
  }

  /** The number of monomial m times one more factor of axis i, which is added if it is new. */
  private static int raise(PairTable table, int m, int i) {
    if (axisOf(table, m) < i) {
      return table.add(m, key(i, 1));
    }
    int above = (int) table.first(m);
    return axisOf(table, m) == i
        ? table.add(above, table.second(m) + 1)
        : table.add(raise(table, above, i), table.second(m));
  }

  private static int powerOf(PairTable table, int monomial, int wanted) {
    int m = monomial;
    while (axisOf(table, m) > wanted) {
      m = (int) table.first(m);
    }
    return axisOf(table, m) == wanted ? (int) table.second(m) : 0;
  }

  private static long key(int axis, int power) {
    return ((long) axis << Integer.SIZE) + power;
  }

  private static int axisOf(PairTable table, int m) {
    return (int) (table.second(m) >> Integer.SIZE);
  }
}
