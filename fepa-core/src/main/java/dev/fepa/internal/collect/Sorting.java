package dev.fepa.internal.collect;

import java.util.Arrays;

/** Sorts numbers by the keys that they index, without boxing. */
public final class Sorting {
  private static final int SHORT_RUN = 12;

  private Sorting() {}

  /** A key that sorts as the value does. The value must not be negative. */
  public static long key(double value) {
    return Double.doubleToRawLongBits(value);
  }

  /** A key that sorts by its first part and then by its second. Neither may be negative. */
  public static long key(int first, int second) {
    return (long) first << 32 | second;
  }

  /** A stable merge sort of part of the items. It takes linear time if they are in order. */
  public static void byKey(int[] items, int from, int to, long[] keyOf) {
    if (to - from <= SHORT_RUN) {
      insert(items, from, to, keyOf);
      return;
    }
    int middle = (from + to) >>> 1;
    byKey(items, from, middle, keyOf);
    byKey(items, middle, to, keyOf);
    if (keyOf[items[middle - 1]] <= keyOf[items[middle]]) {
      return;
    }
    int[] left = Arrays.copyOfRange(items, from, middle);
    for (int i = 0, right = middle, out = from; i < left.length; out++) {
      boolean takeRight = right < to && keyOf[items[right]] < keyOf[left[i]];
      items[out] = takeRight ? items[right++] : left[i++];
    }
  }

  private static void insert(int[] items, int from, int to, long[] keyOf) {
    for (int i = from + 1; i < to; i++) {
      int item = items[i];
      int j = i;
      for (; j > from && keyOf[items[j - 1]] > keyOf[item]; j--) {
        items[j] = items[j - 1];
      }
      items[j] = item;
    }
  }
}
