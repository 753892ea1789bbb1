package dev.fepa.internal.collect;

import java.util.Arrays;

/** Partitions as arrays that give each member the number of its block. */
public final class Numbering {
  private Numbering() {}

  /** The same partition, numbered from 0 in the order of first members. Labels are at least 0. */
  public static int[] canonical(int[] labels) {
    int[] number = new int[count(labels)];
    Arrays.fill(number, -1);
    int[] blockOf = new int[labels.length];
    int blocks = 0;
    for (int i = 0; i < labels.length; i++) {
      if (number[labels[i]] < 0) {
        number[labels[i]] = blocks++;
      }
      blockOf[i] = number[labels[i]];
    }
    return blockOf;
  }

  /** One more than the largest number. */
  public static int count(int[] blockOf) {
    int largest = -1;
    for (int block : blockOf) {
      largest = Math.max(largest, block);
    }
    return largest + 1;
  }

  /** The number of members of each block. */
  public static int[] sizes(int[] blockOf) {
    int[] sizes = new int[count(blockOf)];
    for (int block : blockOf) {
      sizes[block]++;
    }
    return sizes;
  }

  /** The members of each block, in order. */
  public static int[][] members(int[] blockOf) {
    int[][] members = new int[count(blockOf)][];
    Arrays.setAll(members, Buckets.of(members.length, blockOf)::toArray);
    return members;
  }

  /** The first member of each block, for blocks that are numbered in that order. */
  public static int[] firstMembers(int[] blockOf) {
    int[] first = new int[count(blockOf)];
    int found = 0;
    for (int member = 0; member < blockOf.length; member++) {
      if (blockOf[member] == found) {
        first[found++] = member;
      }
    }
    return found == first.length ? first : Arrays.copyOf(first, found);
  }
}
