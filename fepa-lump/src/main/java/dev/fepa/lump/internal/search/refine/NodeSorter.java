package dev.fepa.lump.internal.search.refine;

import java.util.SplittableRandom;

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
  void sort(RefinablePartition partition, int from, int to) {
    int count = to - from;
    if (count > node.length) {
      int room = Math.min(partition.nodes.length, Math.max(count, 2 * node.length));
      node = new int[room];
      high = new double[room];
      low = new double[room];
    }
    for (int i = 0; i < count; i++) {
      node[i] = partition.nodes[from + i];
      high[i] = partition.rounded(node[i]);
      low[i] = partition.remainder(node[i]);
    }
    sort(0, count);
    for (int i = 0; i < count; i++) {
      partition.nodes[from + i] = node[i];
      partition.positionOf[node[i]] = from + i;
    }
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
