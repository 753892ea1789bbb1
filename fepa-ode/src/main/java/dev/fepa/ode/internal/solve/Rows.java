package dev.fepa.ode.internal.solve;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;

/** The rows that a solve still owes its listener. */
final class Rows {
  /** The row being written, with an entry for each of the {@link #variables}. */
  final double[] values;

  final int[] variables;

  private final double[] times;
  private final RowListener listener;
  private final ProgressListener progress;
  private int next;
  private int percent = -1;

  Rows(SolveOptions options, int[] variables, RowListener listener) {
    this.variables = variables;
    this.listener = listener;
    times = options.times();
    progress = options.progress();
    values = new double[variables.length];
  }

  /** The time of the next row, or infinity after the last. */
  double due() {
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /** Sends the next row, taken from a whole state. */
  void send(double[] state) {
    for (int i = 0; i < values.length; i++) {
      values[i] = checked(state[variables[i]]);
    }
    send();
  }

  /** Sends the next row, whose {@link #values} are {@link #checked}. */
  void send() {
    Checks.notInterrupted();
    listener.row(times[next++], values);
  }

  /** A population is never below 0, so a value that is can only gain by being cut off there. */
  double checked(double value) {
    if (!Double.isFinite(value)) {
      throw new SolveException(due(), "a population overflows. Scale the populations down");
    }
    return value > 0 ? value : 0;
  }

  /** Tells the progress listener, once for each hundredth of the way. */
  void reached(double time) {
    double end = times[times.length - 1];
    double fraction = time >= end ? 1 : time / end;
    if ((int) (100 * fraction) > percent) {
      percent = (int) (100 * fraction);
      progress.progress("solving", fraction);
    }
  }
}
