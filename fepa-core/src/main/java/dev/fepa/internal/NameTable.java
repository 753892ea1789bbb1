package dev.fepa.internal;

import java.util.Arrays;

/**
 * Numbers distinct names from 0, in the order of their arrival. A name can be looked up as a range
 * of a longer text, so that reading a file allocates one string per name, not one per mention.
 */
public final class NameTable {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private String[] names;
  private int[] hashes;

  /** Open addressing, at most half full. A slot holds the number of a name plus 1, or 0. */
  private int[] slots;

  private int size;

  public NameTable(int expectedSize) {
    int capacity = Math.max(expectedSize, 2);
    names = new String[capacity];
    hashes = new int[capacity];
    slots = emptySlots(capacity);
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
    return slots[slot(name, 0, name.length(), hash(name, 0, name.length()))] - 1;
  }

  /** The number of the name, which is added if it is new. */
  public int add(String name) {
    return add(name, 0, name.length());
  }

  /** The number of the name {@code text[from, to)}, which is added if it is new. */
  public int add(String text, int from, int to) {
    int hash = hash(text, from, to);
    int slot = slot(text, from, to, hash);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == names.length) {
      grow();
      slot = slot(text, from, to, hash);
    }
    names[size] = text.substring(from, to);
    hashes[size] = hash;
    slots[slot] = size + 1;
    return size++;
  }

  /** The slot that holds the name, or else the empty one where it belongs. */
  private int slot(String text, int from, int to, int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int number = slots[slot] - 1;
      if (hashes[number] == hash
          && names[number].length() == to - from
          && text.startsWith(names[number], from)) {
        break;
      }
    }
    return slot;
  }

  private void grow() {
    names = Arrays.copyOf(names, 2 * size);
    hashes = Arrays.copyOf(hashes, 2 * size);
    slots = emptySlots(2 * size);
    int mask = slots.length - 1;
    for (int number = 0; number < size; number++) {
      int slot = hashes[number] & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = number + 1;
    }
  }

  private static int[] emptySlots(int capacity) {
    return new int[4 * Integer.highestOneBit(capacity - 1)];
  }

  /** Unlike {@link String#hashCode}, it scatters numbered names such as P1, P2, P3. */
  private static int hash(String text, int from, int to) {
    long hash = 0;
    for (int i = from; i < to; i++) {
      hash = (Long.rotateLeft(hash, 23) + text.charAt(i) + 1) * GOLDEN_RATIO;
    }
    return (int) (hash >>> 32);
  }
}
