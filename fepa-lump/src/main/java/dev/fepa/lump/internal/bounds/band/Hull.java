package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;

/** A {@link Range} for each output. Only who makes one writes to it. */
public final class Hull {
  /** A solution that leaves its enclosure by this share of its peak is no error of the solver's. */
  private static final double BREACH = 1e-4;

  private final Range[] ranges;
  private final int rows;

  /** Every interval is empty. */
  Hull(int outputs, int rows) {
    this.rows = rows;
    ranges = new Range[outputs];
    Arrays.setAll(ranges, o -> new Range(rows, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
  }

  /** All that is known of the outputs before anything is solved. */
  static Hull ofLimits(CompiledEquations equations, double[] times) {
    Hull hull = new Hull(equations.outputs(), times.length);
    for (int row = 0; row < times.length; row++) {
      List<Interval> limits = equations.phases.at(times[row]).limits();
      for (int o = 0; o < limits.size(); o++) {
        hull.get(o).widen(row, limits.get(o).low(), limits.get(o).high());
      }
    }
    return hull;
  }

  /** The columns of one solution. */
  public static Hull of(Trajectory solution) {
    Hull hull = new Hull(solution.columns().size(), solution.times().length);
    for (int o = 0; o < hull.outputs(); o++) {
      double[] values = solution.values(solution.columns().get(o));
      hull.widen(o, values, values);
    }
    return hull;
  }

  int outputs() {
    return ranges.length;
  }

  public Range get(int output) {
    return ranges[output];
  }

  Hull copy() {
    Hull copy = new Hull(outputs(), rows);
    copy.widen(this);
    return copy;
  }

  void widen(Hull other) {
    for (int o = 0; o < ranges.length; o++) {
      widen(o, other.get(o).low, other.get(o).high);
    }
  }

  private void widen(int output, double[] low, double[] high) {
    for (int row = 0; row < rows; row++) {
      ranges[output].widen(row, low[row], high[row]);
    }
  }

  /** Refuses an enclosure that misses a solution. The solves share no code with the proof. */
  public void checkHolds(Hull solutions, List<String> names, double[] times) {
    for (int o = 0; o < ranges.length; o++) {
      Range solved = solutions.get(o);
      double slack = BREACH * solved.peak() + 1e-12;
      for (int row = 0; row < rows; row++) {
        if (solved.low[row] < ranges[o].low[row] - slack
            || solved.high[row] > ranges[o].high[row] + slack) {
          throw new NoGuaranteeException(
              "the solver and the enclosure disagree on %s at t = %s"
                  .formatted(names.get(o), times[row]));
        }
      }
    }
  }
}
