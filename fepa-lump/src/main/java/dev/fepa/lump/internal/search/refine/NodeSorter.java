package dev.fepa.lump.internal.search.refine;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Sorts nodes by totals that move along with them, so that no comparison has to look one up.
 *
 * <p>It is a three-way quicksort. A node in a piece of size p, out of s, is compared O(log(s / p))
 * times on average, which adds up to O(log n) over all its splits and not to O(log² n).
 */
final class NodeSorter {
  private final SplittableRandom pivots = new SplittableRandom(0);

  // Each total is high + low.
  private int[] node = new int[0];
  private double[] high = new double[0];
  private double[] low = new double[0];

  /** Sorts a range of the partition's nodes. */
  void sort(
      int[] nodes, int from, int to, IntToDoubleFunction rounded, IntToDoubleFunction remainder) {
    int count = to - from;
    if (count > node.length) {
      int room = Math.min(nodes.length, Math.max(count, 2 * node.length));
      node = new int[room];
      high = new double[room];
      low = new double[room];
    }
    for (int i = 0; i < count; i++) {
      node[i] = nodes[from + i];
      high[i] = rounded.applyAsDouble(node[i]);
      low[i] = remainder.applyAsDouble(node[i]);
    }
    sort(0, count);
    System.arraycopy(node, 0, nodes, from, count);
  }

  private void sort(int from, int to) {
    while (to - from > 1) {
      int pivot = pivots.nextInt(from, to);
      double pivotHigh = high[pivot];
      double pivotLow = low[pivot];
      int less = from;
      int greater = to;
      int position = from;
      while (position < greater) {
        double difference = (high[position] - pivotHigh) + (low[position] - pivotLow);
        if (difference < 0) {
          swap(less++, position++);
        } else if (difference > 0) {
          swap(position, --greater);
        } else {
          position++;
        }
      }
      // Only the smaller part recurses, so the depth is logarithmic.
      if (less - from < to - greater) {
        sort(from, less);
        from = greater;
      } else {
        sort(greater, to);
        to = less;
      }
    }
  }

  private void swap(int first, int second) {
    int held = node[first];
    node[first] = node[second];
    node[second] = held;
    swap(high, first, second);
    swap(low, first, second);
  }

  private static void swap(double[] values, int first, int second) {
    double held = values[first];
    values[first] = values[second];
    values[second] = held;
  }
}
