package dev.fepa.ode.internal.chain.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lists of weights, each under a binary tree of sums, so that a change or a weighted draw takes
 * O(log n). A sum is always taken afresh from its two halves. So rounding never builds up, and a
 * total is 0 exactly when all its weights are.
 *
 * <p>Node i of a tree lies at {@code start[tree] + i}. Its root is node 1, the children of i are 2i
 * and 2i + 1, and the weights are the second half of its nodes.
 */
final class SumTrees {
  private final int[] start;
  private final double[] sum;

  /** Tree t holds the items from {@code first[t]} up to {@code first[t + 1]}, numbered from 0. */
  SumTrees(int[] first) {
    start = new int[first.length];
    for (int t = 0; t + 1 < first.length; t++) {
      int items = Math.max(1, first[t + 1] - first[t]);
      start[t + 1] = Math.addExact(start[t], 2 * Integer.highestOneBit(2 * items - 1));
    }
    sum = new double[start[start.length - 1]];
  }

  double total(int tree) {
    return sum[start[tree] + 1];
  }

  /** Sets a weight, and returns the new total. */
  double set(int tree, int item, double weight) {
    int base = start[tree];
    int node = ((start[tree + 1] - base) >> 1) + item;
    double total = weight;
    sum[base + node] = total;
    while (node > 1) {
      total += sum[base + (node ^ 1)];
      node >>= 1;
      sum[base + node] = total;
    }
    return total;
  }

  /** Sets all the weights of a tree in linear time, and returns the total. */
  double setAll(int tree, double[] weights, int from, int to) {
    int base = start[tree];
    int leaves = (start[tree + 1] - base) >> 1;
    System.arraycopy(weights, from, sum, base + leaves, to - from);
    Arrays.fill(sum, base + leaves + to - from, base + 2 * leaves, 0);
    for (int node = leaves - 1; node > 0; node--) {
      sum[base + node] = sum[base + 2 * node] + sum[base + 2 * node + 1];
    }
    return total(tree);
  }

  /** An item in proportion to its weight, from a tree whose total is above 0. */
  int draw(int tree, SplittableRandom random) {
    int base = start[tree];
    int leaves = (start[tree + 1] - base) >> 1;
    if (leaves == 1) {
      return 0;
    }
    while (true) {
      double rest = random.nextDouble() * sum[base + 1];
      int node = 1;
      while (node < leaves) {
        node *= 2;
        // A branch here would be mispredicted half of the time.
        double left = sum[base + node];
        long right = ~(Double.doubleToRawLongBits(rest - left) >> 63);
        rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(left) & right);
        node -= (int) right;
      }
      // Rounding can overshoot into an empty leaf.
      if (sum[base + node] > 0) {
        return node - leaves;
      }
    }
  }
}
