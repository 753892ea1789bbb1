package dev.fepa.lump.internal.bounds.band;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An interval for each output and row. Only who makes one writes to it. */
public final class Hull {
  /** A solution that leaves its enclosure by this share of its peak is no error of the solver's. */
  private static final double BREACH = 1e-4;

  /** By output and row. */
  public final double[][] low;

  public final double[][] high;

  /** Every interval is empty. */
  Hull(int outputs, int rows) {
    low = new double[outputs][rows];
    high = new double[outputs][rows];
    Arrays.stream(low).forEach(each -> Arrays.fill(each, Double.POSITIVE_INFINITY));
    Arrays.stream(high).forEach(each -> Arrays.fill(each, Double.NEGATIVE_INFINITY));
  }

  /** All that is known of the outputs before anything is solved. */
  static Hull ofLimits(CompiledEquations equations, double[] times) {
    Hull hull = new Hull(equations.outputs(), times.length);
    for (int row = 0; row < times.length; row++) {
      List<Interval> limits = equations.phases.at(times[row]).limits();
      for (int o = 0; o < limits.size(); o++) {
        hull.widen(o, row, limits.get(o).low(), limits.get(o).high());
      }
    }
    return hull;
  }

  /** The columns of one solution. */
  public static Hull of(Trajectory solution) {
    Hull hull = new Hull(solution.columns().size(), solution.times().length);
    for (int o = 0; o < hull.low.length; o++) {
      hull.low[o] = solution.values(solution.columns().get(o));
      hull.high[o] = hull.low[o].clone();
    }
    return hull;
  }

  Hull copy() {
    Hull copy = new Hull(low.length, low.length == 0 ? 0 : low[0].length);
    copy.widen(this);
    return copy;
  }

  /** NaN changes nothing, here and in {@link #narrow}. */
  void widen(int output, int row, double least, double most) {
    low[output][row] = least < low[output][row] ? least : low[output][row];
    high[output][row] = most > high[output][row] ? most : high[output][row];
  }

  void widen(Hull other) {
    for (int o = 0; o < low.length; o++) {
      for (int row = 0; row < low[o].length; row++) {
        widen(o, row, other.low[o][row], other.high[o][row]);
      }
    }
  }

  void narrow(int output, int row, double least, double most) {
    low[output][row] = least > low[output][row] ? least : low[output][row];
    high[output][row] = most < high[output][row] ? most : high[output][row];
  }

  /** The largest magnitude of an output. */
  double peak(int output) {
    return Math.max(Doubles.max(high[output]), -Doubles.min(low[output]));
  }

  /** The largest width of an output. */
  double widest(int output) {
    return IntStream.range(0, low[output].length)
        .mapToDouble(row -> high[output][row] - low[output][row])
        .max()
        .orElseThrow();
  }

  /** Refuses an enclosure that misses a solution. The solves share no code with the proof. */
  public void checkHolds(Hull solutions, List<String> names, double[] times) {
    for (int o = 0; o < low.length; o++) {
      double slack = BREACH * solutions.peak(o) + 1e-12;
      for (int row = 0; row < times.length; row++) {
        if (solutions.low[o][row] < low[o][row] - slack
            || solutions.high[o][row] > high[o][row] + slack) {
          throw new NoGuaranteeException(
              "the solver and the enclosure disagree on %s at t = %s"
                  .formatted(names.get(o), times[row]));
        }
      }
    }
  }
}
