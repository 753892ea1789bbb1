package dev.fepa.chain.internal.exact;

import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.ode.internal.sparse.LuPattern;
import dev.fepa.ode.internal.sparse.SparseLu;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes one implicit Euler step of 10¹² jumps at a time. The unknowns are the flows out of the
 * states, so fast and slow states look alike. Each step is a correction from a residual in which
 * every flow cancels exactly, so the rounding of the factors slows it but does not bias it.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InverseIteration(RateMatrix matrix, double[] exit, SparseLu factors)
    implements StationaryMethod {
  private static final double STEP = 1e12;
  private static final long BUDGET = 300_000_000;

  /** Nothing if the factors would cost too much. */
  static Optional<StationaryMethod> of(RateMatrix matrix) {
    int states = matrix.states();
    int jumps = matrix.target.length;
    int[] row = Arrays.copyOf(matrix.target, jumps + states);
    int[] column = Arrays.copyOf(matrix.sources(), row.length);
    for (int s = 0; s < states; s++) {
      row[jumps + s] = s;
      column[jumps + s] = s;
    }
    Optional<LuPattern> pattern = LuPattern.of(states, row, column, BUDGET);
    if (pattern.isEmpty()) {
      return Optional.empty();
    }
    double[] exit = matrix.exitRates();
    SparseLu factors = new SparseLu(pattern.get());
    factors.reset();
    for (int p = 0; p < row.length; p++) {
      factors.addToNext(p < jumps ? -STEP * (matrix.rate[p] / exit[column[p]]) : STEP);
    }
    return factors.factorise()
        ? Optional.of(new InverseIteration(matrix, exit, factors))
        : Optional.empty();
  }

  @Override
  public void improve(double[] distribution) {
    double[] change = new double[distribution.length];
    double[] lost = new double[distribution.length];
    for (int s = 0; s < change.length; s++) {
      for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
        double flow = distribution[s] * matrix.rate[p];
        CompensatedSums.add(change, lost, s, -flow);
        CompensatedSums.add(change, lost, matrix.target[p], flow);
      }
    }
    Arrays.setAll(change, s -> STEP * (change[s] + lost[s]));
    factors.solve(change);
    Arrays.setAll(distribution, s -> distribution[s] + change[s] / exit[s]);
  }

  @Override
  public int patience() {
    return 300;
  }
}
