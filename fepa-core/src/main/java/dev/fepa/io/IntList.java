package dev.fepa.io;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
final class IntList {
  private int[] values = new int[4];
  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int get(int index) {
    return values[index];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  int last() {
    return values[size - 1];
  }

  int removeLast() {
    return values[--size];
  }

  void clear() {
    size = 0;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** How many values are below the given one, in a list that is strictly increasing. */
  int rank(int value) {
    int found = Arrays.binarySearch(values, 0, size, value);
    return found >= 0 ? found : -found - 1;
  }

  /** Appends the value unless it is the last one already. */
  void addOnce(int value) {
    if (size == 0 || last() != value) {
      add(value);
    }
  }
}
