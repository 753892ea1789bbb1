package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.kernel.KernelWriter;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The loops over vectors that the solver lives in. Each is small enough to be vectorised. */
public final class Vectors {
  private Vectors() {}

  /** Σ value[p] · x[index[p]] over a range. Two sums run side by side, to hide their latency. */
  public static double dot(double[] value, int[] index, int from, int to, double[] x) {
    double even = 0;
    double odd = 0;
    int p = from;
    for (; p < to - 1; p += 2) {
      even += value[p] * x[index[p]];
      odd += value[p + 1] * x[index[p + 1]];
    }
    return p < to ? even + odd + value[p] * x[index[p]] : even + odd;
  }

  /** Writes the same sum in the same order. The consumer pushes the product at a place. */
  public static void writeDot(KernelWriter code, int from, int to, IntConsumer product) {
    int pairs = (to - from) / 2;
    if (pairs == 0) {
      code.sum(IntStream.range(from, to), product);
      return;
    }
    code.sum(
        IntStream.range(0, 2),
        parity ->
            code.sum(IntStream.range(0, pairs), pair -> product.accept(from + 2 * pair + parity)));
    if (from + 2 * pairs < to) {
      product.accept(to - 1);
      code.add();
    }
  }

  /** Σ a[i] · b[i], over the length of a. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** y += x, over the length of y. */
  public static void add(double[] y, double[] x) {
    add(y, x, 0, y.length);
  }

  /** The same over a range. */
  public static void add(double[] y, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += x[i];
    }
  }

  /** y += a · x, over the length of y. */
  public static void add(double[] y, double a, double[] x) {
    add(y, a, x, 0, y.length);
  }

  /** The same over a range. */
  public static void add(double[] y, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** y = a · x, over the length of y. */
  public static void scale(double[] y, double a, double[] x) {
    scale(y, a, x, 0, y.length);
  }

  /** The same over a range. */
  public static void scale(double[] y, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = a * x[i];
    }
  }

  /** Multiplies the first entries of y by the factors. */
  public static void multiply(double[] y, double[] factors) {
    multiply(y, factors, 0, factors.length);
  }

  /** The same over a range. */
  public static void multiply(double[] y, double[] factors, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] *= factors[i];
    }
  }

  /** c += x, then b += c, then a += b, over a range. */
  public static void cascade(double[] a, double[] b, double[] c, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      double first = c[i] + x[i];
      double second = b[i] + first;
      double third = a[i] + second;
      c[i] = first;
      b[i] = second;
      a[i] = third;
    }
  }

  /** The largest magnitude, or NaN if there is one. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Whether the {@link #norm} is at most the limit. */
  public static boolean isWithin(double[] x, double[] weight, double limit) {
    for (int i = 0; i < weight.length; i++) {
      if (!(Math.abs(x[i] * weight[i]) <= limit)) {
        return false;
      }
    }
    return true;
  }

  /** The largest |x[i]| · weight[i], or infinity if one is not a number. */
  public static double norm(double[] x, double[] weight) {
    return norm(x, weight, 0, weight.length);
  }

  /** The same over a range. */
  public static double norm(double[] x, double[] weight, int from, int to) {

    long largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, magnitudeBits(x[i] * weight[i]));
    }
    double norm = Double.longBitsToDouble(largest);
    return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
  }

  /** The bits of magnitudes sort as they do, with NaN last, and compare without a branch. */
  public static long magnitudeBits(double value) {
    return Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
  }

  /** Whether every entry in a range is finite and above a floor. */
  public static boolean isAbove(double[] x, double floor, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!(x[i] > floor && x[i] <= Double.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }
}
