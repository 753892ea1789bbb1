package dev.fepa.internal.collect;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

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
    int[] chosen = new int[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  /** A new array with the value at each index. */
  public static double[] select(double[] values, int[] indices) {
    double[] chosen = new double[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  /** The range that holds a number, given the strictly rising starts of the ranges. */
  public static int rangeOf(int[] starts, int number) {
    int found = Arrays.binarySearch(starts, number);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * A new array with the range that holds each number, where range r ends at {@code starts[r + 1]}.
   */
  public static int[] owners(int[] starts) {
    int[] owner = new int[starts[starts.length - 1]];
    for (int r = 0; r + 1 < starts.length; r++) {
      Arrays.fill(owner, starts[r], starts[r + 1], r);
    }
    return owner;
  }

  /** An unmodifiable list that makes each item when it is read. */
  public static <T> List<T> lazily(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
