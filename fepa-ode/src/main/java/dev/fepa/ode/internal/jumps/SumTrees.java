package dev.fepa.ode.internal.jumps;

import dev.fepa.internal.collect.Buckets;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Weighted items in trees of sums, so that a change or a weighted draw takes O(log n). A node has
 * up to 16 children, which lie side by side in a <i>group</i>. Node t is the root of tree t.
 *
 * <p>A sum follows its children by differences. Each group keeps a bound on the rounding that this
 * has gathered, and is added up afresh before that passes about 10⁻¹¹ of its sum. So a small weight
 * survives the going of a large one, and a total is 0 exactly when all its weights are.
 */
public final class SumTrees {
  private static final int SHIFT = 4;
  private static final int WIDTH = 1 << SHIFT;

  /** The most {@link #wear} for a sum of 1. */
  private static final double MAX_WEAR = 1 << 16;

  private final int trees;

  /** By item: its node. */
  private final int[] leaf;

  /** By node: its first child, or for a leaf the complement ~ of its item. */
  private final int[] below;

  /** By group: the node that holds its sum. A group comes after the one that this node lies in. */
  private final int[] above;

  private final double[] sum;

  /** By group: the sum of the sums that it has had since it was added up. */
  private final double[] wear;

  /** A tree for each bucket, with all weights 0. */
  public SumTrees(Buckets items) {
    trees = items.first.length - 1;
    int groups = groupsOver(trees);
    int end = groups;
    for (int tree = 0; tree < trees; tree++) {
      for (int count = items.size(tree); count > 1; count = groupsOver(count)) {
        end += groupsOver(count);
      }
    }
    leaf = new int[items.members.length];
    above = new int[end];
    wear = new double[end];
    below = new int[Math.multiplyExact(end, WIDTH)];
    sum = new double[below.length];
    for (int tree = trees - 1; tree >= 0; tree--) {
      int[] level = items.members(tree).map(item -> ~item).toArray();
      while (level.length > 1) {
        int[] firsts = new int[groupsOver(level.length)];
        end -= firsts.length;
        for (int i = 0; i < level.length; i++) {
          hang(level[i], end * WIDTH + i);
          firsts[i / WIDTH] = (end + i / WIDTH) * WIDTH;
        }
        level = firsts;
      }
      if (level.length == 1) {
        hang(level[0], tree);
      }
    }
  }

  private static int groupsOver(int nodes) {
    return (nodes + WIDTH - 1) / WIDTH;
  }

  private void hang(int child, int node) {
    below[node] = child;
    if (child < 0) {
      leaf[~child] = node;
    } else {
      above[child / WIDTH] = node;
    }
  }

  public double total(int tree) {
    return sum[tree];
  }

  public double weight(int item) {
    return sum[leaf[item]];
  }

  /** Sets every weight, and forgets the past. */
  public void setAll(double[] weights) {
    for (int item = 0; item < leaf.length; item++) {
      sum[leaf[item]] = weights[item];
    }
    for (int group = above.length - 1; group >= groupsOver(trees); group--) {
      sum[above[group]] = addUp(group);
    }
    Arrays.fill(wear, 0);
  }

  /** Sets an item's weight, and returns its tree. */
  public int set(int item, double weight) {
    int node = leaf[item];
    double value = weight;
    while (node >= trees) {
      double change = value - sum[node];
      sum[node] = value;
      int group = node >> SHIFT;
      node = above[group];
      double worn = wear[group] + sum[node];
      value = sum[node] + change;
      if (!(worn <= MAX_WEAR * value)) {
        value = addUp(group);
        worn = 0;
      }
      wear[group] = worn;
    }
    sum[node] = value;
    return node;
  }

  private double addUp(int group) {
    double total = 0;
    for (int node = group * WIDTH; node < (group + 1) * WIDTH; node++) {
      total += sum[node];
    }
    return total;
  }

  /** An item in proportion to its weight, from a tree whose total is above 0 and finite. */
  public int draw(int tree, SplittableRandom random) {
    int node = tree;
    double rest = 0;
    while (below[node] >= 0) {
      if (node == tree) {
        rest = random.nextDouble() * sum[tree];
      }
      node = below[node];
      if (below[node] < 0) {
        int drawn = leafAt(node, rest);
        node = drawn < 0 ? tree : drawn;
        continue;
      }
      int end = node + WIDTH;
      while (rest >= sum[node]) {
        rest -= sum[node];
        if (++node == end) {
          // Rounding has overshot, so draw again.
          node = tree;
          break;
        }
      }
    }
    return ~below[node];
  }

  /** The leaf of a group in whose weight a point lies, or −1 if rounding has overshot. */
  private int leafAt(int first, double point) {
    // The first two are often the busiest, and most small groups have no more.
    double rest = point - sum[first];
    if (rest < 0) {
      return first;
    }
    rest -= sum[first + 1];
    if (rest < 0) {
      return first + 1;
    }
    // Counting signs costs less than a branch that cannot be predicted.
    int past = 0;
    for (int i = 2; i < WIDTH; i++) {
      rest -= sum[first + i];
      past += (int) (Double.doubleToRawLongBits(rest) >>> 63);
    }
    return past == 0 ? -1 : first + WIDTH - past;
  }
}
