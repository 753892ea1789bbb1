package dev.fepa.lump.internal.refine;

import dev.fepa.internal.collect.Numbering;

/** Lists of indices, sorted in linear time. */
public final class Orders {
  private Orders() {}

  /** A stable counting sort of the indices by their keys, which are at least 0. */
  public static int[] sortedBy(int[] keyOf, int[] indices) {
    int[] next = new int[Numbering.count(keyOf) + 1];
    for (int index : indices) {
      next[keyOf[index] + 1]++;
    }
    for (int key = 1; key < next.length; key++) {
      next[key] += next[key - 1];
    }
    int[] sorted = new int[indices.length];
    for (int index : indices) {
      sorted[next[keyOf[index]]++] = index;
    }
    return sorted;
  }
}
