package dev.fepa.ode;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The numbers from 0 up to a count, grouped by a key with a counting sort. */
final class Groups {
  /** The members with key g are those from {@code first[g]} up to {@code first[g + 1]}. */
  private final int[] first;

  private final int[] members;

  Groups(int keys, int count, IntUnaryOperator keyOf) {
    first = new int[keys + 1];
    for (int member = 0; member < count; member++) {
      first[keyOf.applyAsInt(member) + 1]++;
    }
    for (int key = 0; key < keys; key++) {
      first[key + 1] += first[key];
    }
    members = new int[count];
    int[] next = first.clone();
    for (int member = 0; member < count; member++) {
      members[next[keyOf.applyAsInt(member)]++] = member;
    }
  }

  /** The members that have this key, in increasing order. */
  IntStream members(int key) {
    return Arrays.stream(members, first[key], first[key + 1]);
  }
}
