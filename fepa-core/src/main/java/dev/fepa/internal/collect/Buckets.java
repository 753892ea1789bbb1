package dev.fepa.internal.collect;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Numbers grouped by a key with a stable counting sort. A negative key leaves its number out. */
public final class Buckets {
  /** The {@link #members} with key k are those from {@code first[k]} up to {@code first[k + 1]}. */
  public final int[] first;

  public final int[] members;

  private Buckets(int keys, int[] keyOf, int[] items, int count) {
    first = new int[keys + 1];
    for (int i = 0; i < count; i++) {
      int key = keyOf[items.length == 0 ? i : items[i]];
      if (key >= 0) {
        first[key + 1]++;
      }
    }
    for (int key = 0; key < keys; key++) {
      first[key + 1] += first[key];
    }
    members = new int[first[keys]];
    int[] next = first.clone();
    for (int i = 0; i < count; i++) {
      int item = items.length == 0 ? i : items[i];
      if (keyOf[item] >= 0) {
        members[next[keyOf[item]]++] = item;
      }
    }
  }

  /** Groups the indices of an array by its entries, which are below {@code keys}. */
  public static Buckets of(int keys, int[] keyOf) {
    return new Buckets(keys, keyOf, new int[0], keyOf.length);
  }

  /** Groups just these indices, which keep their order within a bucket. */
  public static Buckets of(int keys, int[] keyOf, int[] indices) {
    return new Buckets(keys, keyOf, indices, indices.length);
  }

  /** Groups the numbers from 0 up to the count. */
  public static Buckets of(int keys, int count, IntUnaryOperator key) {
    int[] keyOf = new int[count];
    Arrays.setAll(keyOf, key);
    return of(keys, keyOf);
  }

  public int size(int key) {
    return first[key + 1] - first[key];
  }

  public IntStream members(int key) {
    return Arrays.stream(members, first[key], first[key + 1]);
  }

  public int[] toArray(int key) {
    return Arrays.copyOfRange(members, first[key], first[key + 1]);
  }
}
