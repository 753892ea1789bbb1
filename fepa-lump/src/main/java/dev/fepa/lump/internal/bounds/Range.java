package dev.fepa.lump.internal.bounds;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** By row, an interval for one value. Only who makes one writes to it. */
public final class Range {
  public final double[] low;
  public final double[] high;

  public Range(int rows, double least, double most) {
    low = new double[rows];
    high = new double[rows];
    Arrays.fill(low, least);
    Arrays.fill(high, most);
  }

  /** NaN, which an overflow can give, changes nothing, here and in {@link #widen}. */
  public void narrow(int row, double least, double most) {
    low[row] = least > low[row] ? least : low[row];
    high[row] = most < high[row] ? most : high[row];
  }

  public void widen(int row, double least, double most) {
    low[row] = least < low[row] ? least : low[row];
    high[row] = most > high[row] ? most : high[row];
  }

  /** The largest magnitude in any row. */
  public double peak() {
    return Math.max(Doubles.max(high), -Doubles.min(low));
  }

  /** The largest width of any row. */
  public double widest() {
    return IntStream.range(0, low.length)
        .mapToDouble(row -> high[row] - low[row])
        .max()
        .orElseThrow();
  }

  /** By row, the distance of a value to the further side. It may be infinite. */
  public double[] errors(double[] values) {
    double[] errors = new double[values.length];
    Arrays.setAll(
        errors,
        row -> Math.max(Math.abs(values[row] - low[row]), Math.abs(high[row] - values[row])));
    return errors;
  }

  /** The furthest that any of these values lies outside its row. */
  public double gap(double[] values) {
    double gap = 0;
    for (int row = 0; row < values.length; row++) {
      gap = Math.max(gap, Math.max(low[row] - values[row], values[row] - high[row]));
    }
    return gap;
  }
}
