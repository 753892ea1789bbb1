package dev.fepa.lump.internal.bounds;

import java.util.Arrays;

/** By row, an interval that holds a value which is never negative. It only ever narrows. */
public final class Range {
  public final double[] low;
  public final double[] high;

  public Range(int rows, double least, double most) {
    low = new double[rows];
    high = new double[rows];
    Arrays.fill(low, least);
    Arrays.fill(high, most);
  }

  /** NaN, which an overflow can give, narrows nothing. */
  public void narrow(int row, double least, double most) {
    low[row] = least > low[row] ? least : low[row];
    high[row] = most < high[row] ? most : high[row];
  }
}
