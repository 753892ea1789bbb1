package dev.fepa.internal.collect;

import java.util.Arrays;

/** Numbers pairs of longs from 0, in the order in which they are first seen. */
public final class PairTable {
  /** Open addressing, at most half full. A slot holds a pair's number plus 1, or 0. */
  private int[] slots = new int[16];

  /** Pair i is entries 2i and 2i + 1. */
  private long[] pairs = new long[16];

  private int count;

  /** A bijection under which each bit of the input affects every bit of the output. */
  public static long scramble(long bits) {
    long x = bits + 0x9e3779b97f4a7c15L;
    x = (x ^ x >>> 30) * 0xbf58476d1ce4e5b9L;
    x = (x ^ x >>> 27) * 0x94d049bb133111ebL;
    return x ^ x >>> 31;
  }

  /** The pairs of entries of two arrays, numbered: the partition that refines both. */
  public static int[] meet(int[] first, int[] second) {
    PairTable table = new PairTable();
    int[] numbers = new int[first.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = table.add(first[i], second[i]);
    }
    return numbers;
  }

  public int size() {
    return count;
  }

  public long first(int number) {
    return pairs[2 * number];
  }

  public long second(int number) {
    return pairs[2 * number + 1];
  }

  public int add(long first, long second) {
    int slot = slot(first, second);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    pairs[2 * count] = first;
    pairs[2 * count + 1] = second;
    slots[slot] = ++count;
    if (2 * count == slots.length) {
      grow();
    }
    return count - 1;
  }

  private int slot(long first, long second) {
    int mask = slots.length - 1;
    int slot = (int) scramble(scramble(first) + second) & mask;
    while (slots[slot] > 0
        && (first(slots[slot] - 1) != first || second(slots[slot] - 1) != second)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    pairs = Arrays.copyOf(pairs, slots.length);
    for (int i = 0; i < count; i++) {
      slots[slot(first(i), second(i))] = i + 1;
    }
  }
}
