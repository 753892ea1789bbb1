package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.MeansAndDeviations;

/**
 * Where a run over time puts the numbers of each row: those with names, the divisor of each ratio
 * among them, and then each ratio's dividend times its divisor. It is immutable.
 */
public final class RowCells {
  /** The index of each ratio among the names. */
  public final int[] ratios;

  private final int names;

  public RowCells(int names, int[] ratios) {
    this.names = names;
    this.ratios = ratios;
  }

  /** The cells of one row. */
  public int width() {
    return names + 2 * ratios.length;
  }

  /** Takes what an {@link Observation} has read. */
  void write(double[] values, int row, double[] cells) {
    int read = names + ratios.length;
    System.arraycopy(values, 0, cells, row * width(), read);
    for (int r = 0; r < ratios.length; r++) {
      cells[row * width() + read + r] = values[ratios[r]] * values[names + r];
    }
  }

  public MeansAndDeviations moments(Tally tally, int row) {
    return tally.moments(row * width(), row * width() + names + ratios.length).withRatios(ratios);
  }

  /** By name: what the {@link Tally#intervalFactor} turns into half of its interval. */
  public double[] spreads(Tally tally, int row) {
    int first = row * width();
    double[] spreads = tally.moments(first, first + names).sd;
    for (int r = 0; r < ratios.length; r++) {
      int divisor = first + names + r;
      spreads[ratios[r]] = tally.spreadOfRatio(first + ratios[r], divisor, divisor + ratios.length);
    }
    return spreads;
  }
}
