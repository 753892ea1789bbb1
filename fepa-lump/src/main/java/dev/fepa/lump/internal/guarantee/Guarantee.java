package dev.fepa.lump.internal.guarantee;

import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.bounds.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Where the full model's solution lies at each sample time: in [0, 1] times a column's unit, and in
 * every band that a method has found. A column goes by any of its states.
 */
public final class Guarantee {
  private record Finding(BoundMethod method, Band band, IntUnaryOperator indexOfState) {}

  private final IntToDoubleFunction unitOfState;

  /** Tightest method first. Written only by {@link Guarantees}, before anyone else sees it. */
  private final List<Finding> findings = new ArrayList<>();

  Guarantee(IntToDoubleFunction unitOfState) {
    this.unitOfState = unitOfState;
  }

  void add(BoundMethod method, Band band, IntUnaryOperator indexOfState) {
    findings.add(new Finding(method, band, indexOfState));
  }

  /**
   * The furthest that the true value can be from a reported one. However that was computed, its own
   * error is thereby included.
   */
  public double error(int state, int row, double reported) {
    double unit = unitOfState.applyAsDouble(state);
    if (unit == 0) {
      return Math.abs(reported);
    }
    double low = 0;
    double high = 1;
    for (Finding finding : findings) {
      int index = finding.indexOfState.applyAsInt(state);
      low = Math.max(low, finding.band.low(row, index));
      high = Math.min(high, finding.band.high(row, index));
    }
    return Math.max(Math.abs(reported - unit * low), Math.abs(unit * high - reported));
  }

  /** The tightest method that reached the row. */
  public BoundMethod method(int row) {
    return findings.stream()
        .filter(finding -> row < finding.band.rows())
        .map(Finding::method)
        .findFirst()
        .orElse(BoundMethod.CONSERVATION);
  }

  /** The least share that the radii of some band never pass, among bands of that many rows. */
  double widest(int rows) {
    return findings.stream()
        .filter(finding -> finding.band.rows() == rows)
        .mapToDouble(finding -> finding.band.widest())
        .min()
        .orElse(1);
  }

  /**
   * The error as a share of the unit, were the enclosure at its widest in this row. Only methods
   * that reached that many rows count.
   */
  public double worstShare(int state, int row, int rows, double reported) {
    double unit = unitOfState.applyAsDouble(state);
    if (unit == 0) {
      return 0;
    }
    double worst = 1;
    for (Finding finding : findings) {
      if (finding.band.rows() == rows) {
        int index = finding.indexOfState.applyAsInt(state);
        worst = Math.min(worst, finding.band.worst(row, index, reported / unit));
      }
    }
    return worst;
  }
}
