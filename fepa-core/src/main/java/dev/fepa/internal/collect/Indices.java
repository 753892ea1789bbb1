package dev.fepa.internal.collect;

import java.util.Arrays;

/** Arrays of indices, and the values that they pick. */
public final class Indices {
  private Indices() {}

  /** The numbers from 0 up to the count. */
  public static int[] range(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  /** A new array with the value at each index. */
  public static int[] select(int[] values, int[] indices) {
    return Arrays.stream(indices).map(i -> values[i]).toArray();
  }

  /** A new array with the value at each index. */
  public static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
