package dev.fepa.lump.internal.search.near;

import dev.fepa.ProgressListener;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntConsumer;

/** How the size of a lumping falls as its relative ε grows. */
public final class SizeLadder {
  private static final double[] SHARES = {0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5};

  private SizeLadder() {}

  /** The size at 0, and at each step that is smaller than all before it. */
  public static SortedMap<Double, Integer> of(
      DoubleToIntFunction sizeAt, ProgressListener progress) {
    int[] sizes = new int[SHARES.length];
    int last = SHARES.length - 1;
    IntConsumer measure =
        step -> {
          progress.progress(
              "trying values of epsilon",
              Arrays.stream(sizes).filter(size -> size > 0).count() / (double) sizes.length);
          sizes[step] = sizeAt.applyAsInt(SHARES[step]);
        };
    measure.accept(0);
    measure.accept(last);
    bisect(sizes, 0, last, measure);
    progress.progress("trying values of epsilon", 1);
    SortedMap<Double, Integer> falls = new TreeMap<>();
    for (int step = 0, least = Integer.MAX_VALUE; step <= last; step++) {
      if (sizes[step] > 0 && sizes[step] < least) {
        least = sizes[step];
        falls.put(SHARES[step], least);
      }
    }
    return Collections.unmodifiableSortedMap(falls);
  }

  /** The steps between two of one size are not tried, and keep the size 0. */
  private static void bisect(int[] sizes, int low, int high, IntConsumer measure) {
    if (high - low > 1 && sizes[low] != sizes[high]) {
      int middle = (low + high) / 2;
      measure.accept(middle);
      bisect(sizes, low, middle, measure);
      bisect(sizes, middle, high, measure);
    }
  }
}
