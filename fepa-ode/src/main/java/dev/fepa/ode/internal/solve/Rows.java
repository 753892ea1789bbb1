package dev.fepa.ode.internal.solve;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;

/** The rows that a solve still owes its listener. */
final class Rows {
  /** The row being written, with an entry for each of the {@link #variables}. */
  private final double[] values;

  private final int[] variables;
  private final Legs legs;

  final Unresolved unresolved = new Unresolved();

  /**
   * Room for a whole state, which is the row itself if that holds one. It is empty if so few
   * variables are wanted that each is worked out.
   */
  private final double[] state;

  private final double[] times;
  private final RowListener listener;
  private final ProgressListener progress;
  private int next;
  private int percent = -1;

  Rows(Legs legs, SolveOptions options, int[] variables, RowListener listener) {
    this.legs = legs;
    this.variables = variables;
    this.listener = listener;
    times = options.times();
    progress = options.progress();
    values = new double[variables.length];
    int dimension = legs.phases.first().dimension();
    if (variables.length < dimension / 8) {
      state = new double[0];
    } else {
      state = Arrays.equals(variables, Indices.range(dimension)) ? values : new double[dimension];
    }
  }

  /** The time of the next row, or infinity after the last. */
  double due() {
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /** Sends the next row, taken from a whole state. */
  void send(double[] state) {
    for (int i = 0; i < values.length; i++) {
      set(i, state[variables[i]]);
    }
    send();
  }

  /** Sends the next row, which lies in the last step of the integration. */
  void send(Integration integration) {
    Stepper step = integration.stepper();
    double time = due();
    boolean isPlain =
        state.length > 0 && step.valuesAbove(time, state, integration.coarsestResolution());
    if (state != values) {
      for (int i = 0; i < values.length; i++) {
        values[i] = state.length > 0 ? state[variables[i]] : step.value(time, variables[i]);
      }
    }
    if (!isPlain) {
      double[] resolution = integration.resolution();
      for (int i = 0; i < values.length; i++) {
        if (values[i] < resolution[variables[i]] && values[i] != 0) {
          unresolved.add(variables[i], time, resolution[variables[i]]);
        }
        set(i, values[i]);
      }
    }
    send();
  }

  private void send() {
    Checks.notInterrupted();
    listener.row(times[next++], values);
  }

  private void set(int entry, double value) {
    if (!Double.isFinite(value)) {
      throw new SolveException(due(), "a population overflows. Scale the populations down");
    }
    values[entry] = legs.clean(variables[entry], value) + 0.0;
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
