package dev.fepa.lump.internal;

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

  /** The members of each block, in order. */
  public static int[][] members(int[] blockOf) {
    int[] size = new int[count(blockOf)];
    for (int block : blockOf) {
      size[block]++;
    }
    int[][] members = new int[size.length][];
    Arrays.setAll(members, block -> new int[size[block]]);
    for (int i = blockOf.length - 1; i >= 0; i--) {
      members[blockOf[i]][--size[blockOf[i]]] = i;
    }
    return members;
  }
}
