package dev.fepa.internal.collect;

import java.util.Arrays;

/**
 * Numbers distinct names from 0, in the order of their arrival. A name can be looked up as a range
 * of a longer text, so that reading a file allocates one string per name, not one per mention.
 */
public final class NameTable {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private String[] names;
  private int[] hashes;

  /** Chained buckets. An entry of either array is the number of a name plus 1, or 0 at the end. */
  private int[] buckets;

  private int[] next;

  private int size;

  public NameTable(int expectedSize) {
    int capacity = Math.max(expectedSize, 2);
    names = new String[capacity];
    hashes = new int[capacity];
    next = new int[capacity];
    buckets = emptyBuckets(capacity);
  }

  public int size() {
    return size;
  }

  public String name(int number) {
    return names[number];
  }

  public String[] toArray() {
    return Arrays.copyOf(names, size);
  }

  /** The number of the name, or −1. */
  public int find(String name) {
    return find(name, 0, name.length(), hash(name, 0, name.length()));
  }

  /** The number of the name, which is added if it is new. */
  public int add(String name) {
    return add(name, 0, name.length());
  }

  /** The number of the name {@code text[from, to)}, which is added if it is new. */
  public int add(String text, int from, int to) {
    int hash = hash(text, from, to);
    int known = find(text, from, to, hash);
    if (known >= 0) {
      return known;
    }
    if (size == names.length) {
      grow();
    }
    names[size] = text.substring(from, to);
    hashes[size] = hash;
    link(size);
    return size++;
  }

  private int find(String text, int from, int to, int hash) {
    int number = buckets[hash & (buckets.length - 1)] - 1;
    while (number >= 0
        && !(hashes[number] == hash
            && names[number].length() == to - from
            && text.startsWith(names[number], from))) {
      number = next[number] - 1;
    }
    return number;
  }

  private void link(int number) {
    int bucket = hashes[number] & (buckets.length - 1);
    next[number] = buckets[bucket];
    buckets[bucket] = number + 1;
  }

  private void grow() {
    names = Arrays.copyOf(names, 2 * size);
    hashes = Arrays.copyOf(hashes, 2 * size);
    next = new int[2 * size];
    buckets = emptyBuckets(2 * size);
    for (int number = 0; number < size; number++) {
      link(number);
    }
  }

  private static int[] emptyBuckets(int capacity) {
    return new int[4 * Integer.highestOneBit(capacity - 1)];
  }

  /**
   * A large model numbers its names and mentions them roughly in order. So the last three digits
   * are added to the hash of the rest, which keeps P1000 to P1999 in neighbouring buckets and in
   * cache.
   */
  private static int hash(String text, int from, int to) {
    long hash = 0;
    int serial = 0;
    int place = 1;
    for (int i = to - 1; i >= from; i--) {
      int c = text.charAt(i);
      if (place < 1000 && c >= '0' && c <= '9') {
        serial += place * (c - '0');
        place *= 10;
        c = '0';
      }
      hash = (Long.rotateLeft(hash, 23) + c + 1) * GOLDEN_RATIO;
    }
    return (int) (hash >>> 32) + serial;
  }
}
