package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.lump.internal.search.Rounding;
import java.util.Arrays;

/**
 * Running sums with twice the digits of a double, so that neither the order of the terms nor a
 * large term beside a small one changes the result.
 */
public final class Totals {
  /** How far a total may be from another and still count as equal to it. */
  public enum Tolerance {
    /** A few ulps of the total. This suits terms of one sign. */
    RELATIVE(Double.MAX_VALUE),

    /**
     * A few ulps of the terms, but no more than a billionth of the smallest one. Large flows in and
     * out of a state cancel, and what decides its trajectory is then the small term beside them.
     */
    EVERY_TERM(0x1p-30);

    private final double shareOfSmallest;

    Tolerance(double shareOfSmallest) {
      this.shareOfSmallest = shareOfSmallest;
    }
  }

  // The four numbers of a total lie together, in one cache line. Its value is HIGH + LOW.
  private static final int HIGH = 0;
  private static final int LOW = 1;
  private static final int GROSS = 2;
  private static final int SMALLEST = 3;
  private static final int WIDTH = 4;

  private double[] cells;

  public Totals(int count) {
    cells = new double[Math.multiplyExact(WIDTH, count)];
  }

  public void add(int total, double term) {
    int at = WIDTH * total;
    double size = Math.abs(term);
    if (cells[at + GROSS] == 0 || (size > 0 && size < cells[at + SMALLEST])) {
      cells[at + SMALLEST] = size;
    }
    cells[at + GROSS] = finite(cells[at + GROSS] + size);
    double sum = cells[at + HIGH] + term;
    double low = cells[at + LOW] + CompensatedSums.lostIn(cells[at + HIGH], term, sum);
    cells[at + HIGH] = sum + low;
    cells[at + LOW] = CompensatedSums.lostIn(sum, low, sum + low);
  }

  /** Returns a sum, unless it has overflowed. */
  public static double finite(double sum) {
    if (!Double.isFinite(sum)) {
      throw new ArithmeticException("A sum of rates or populations overflows. Use larger units");
    }
    return sum;
  }

  /** The nearest double. */
  public double value(int total) {
    return cells[WIDTH * total + HIGH];
  }

  /** What {@link #value} leaves out. */
  double remainder(int total) {
    return cells[WIDTH * total + LOW];
  }

  /** The first total less the second. Its sign is exact. */
  public double difference(int first, int second) {
    return (value(first) - value(second)) + (remainder(first) - remainder(second));
  }

  /** How much of the total may be due to the rounding of its terms. */
  double slack(int total, Tolerance tolerance) {
    return Math.min(
        Rounding.RELATIVE * cells[WIDTH * total + GROSS],
        tolerance.shareOfSmallest * cells[WIDTH * total + SMALLEST]);
  }

  /** Sets a total to 0. It may be the one after the last, which makes room for more. */
  void clear(int total) {
    int at = WIDTH * total;
    if (at == cells.length) {
      cells = Arrays.copyOf(cells, Math.multiplyExact(2, at + WIDTH));
    }
    cells[at + HIGH] = 0;
    cells[at + LOW] = 0;
    cells[at + GROSS] = 0;
  }
}
