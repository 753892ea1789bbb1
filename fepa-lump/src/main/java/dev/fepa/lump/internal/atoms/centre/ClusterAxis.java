package dev.fepa.lump.internal.atoms.centre;

import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.internal.search.Request.Slack;
import java.util.Arrays;
import java.util.List;

/**
 * One rate, or one initial population, across some points. A point is a block of the exact lumping.
 *
 * <p>All arrays are by point, and are never written.
 */
public final class ClusterAxis {
  private final double[] value;
  private final double[] atoms;
  private final double[] weight;
  private final Slack slack;
  private final long[] key;

  public ClusterAxis(double[] value, double[] atoms, double[] weight, Slack slack) {
    this.value = value;
    this.atoms = atoms;
    this.weight = weight;
    this.slack = slack;
    key = new long[value.length];
    Arrays.setAll(key, point -> Sorting.key(value[point]));
  }

  Spread spread(int[] points) {
    Spread spread = new Spread();
    for (int point : points) {
      spread.add(value[point], atoms[point], weight[point]);
    }
    return spread;
  }

  /** Whether the values may form a block. If {@code firmly}, so may any subset of them. */
  boolean accepts(Spread spread, boolean firmly) {
    return firmly ? spread.alwaysFits(slack) : spread.fits(slack);
  }

  /** Puts the points in the order of their values. Ties keep their order. */
  void sort(int[] points) {
    Sorting.byKey(points, 0, points.length, key);
  }

  /** Cuts sorted points wherever no block can hold two neighbours. */
  void cutAtGaps(int[] points, List<int[]> pieces) {
    for (int from = 0, to = 1; from < points.length; to++) {
      if (to == points.length || !slack.bridges(value[points[to - 1]], value[points[to]])) {
        pieces.add(Arrays.copyOfRange(points, from, to));
        from = to;
      }
    }
  }

  /** Cuts sorted points into runs that are accepted, each as long as it can be. */
  void cutIntoRuns(int[] points, boolean firmly, List<int[]> pieces) {
    for (int from = 0, to; from < points.length; from = to) {
      to = endOfRun(points, from, firmly);
      pieces.add(Arrays.copyOfRange(points, from, to));
    }
  }

  /**
   * A later point can pull the centre back within reach, so the scan goes on past a misfit. Equal
   * values stay together, which keeps the result independent of the order of the atoms.
   */
  private int endOfRun(int[] points, int from, boolean firmly) {
    double low = value[points[from]];
    Spread run = new Spread();
    int end = from + 1;
    for (int i = from; i < points.length && slack.bridges(low, value[points[i]]); i++) {
      int point = points[i];
      run.add(value[point], atoms[point], weight[point]);
      boolean lastOfItsValue = i + 1 == points.length || value[points[i + 1]] != value[point];
      if (lastOfItsValue && accepts(run, firmly)) {
        end = i + 1;
      }
    }
    return end;
  }
}
