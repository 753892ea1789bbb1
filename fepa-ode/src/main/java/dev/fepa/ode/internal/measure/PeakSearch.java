package dev.fepa.ode.internal.measure;

import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the largest value of each entry of a row, within the solver's steps. A column is a
 * polynomial in each step, which samples determine. A measure may have a kink, and is read afresh.
 */
public final class PeakSearch {
  /**
   * Where a step is sampled. Six points fix a polynomial of the solver's highest degree, and two
   * more show whether a row still rises at either end.
   */
  private static final double[] SHARES = {0, 1e-5, 0.1, 0.35, 0.65, 0.9, 1 - 1e-5, 1};

  private static final int[] NODES = {0, 2, 3, 4, 5, 7};
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int NARROWINGS = 40;

  /** A later value must be larger by more than rounding. */
  private static final double GAIN = 1e-13;

  public final double[] times;
  public final double[] values;

  private final boolean maySlide;
  private final Legs legs;
  private final int columns;
  private final double[][] samples = new double[SHARES.length][];

  /** The first entries of a row are columns that are linear in the state. */
  public PeakSearch(Legs legs, boolean maySlide, int columns, int entries) {
    this.maySlide = maySlide;
    this.legs = legs;
    this.columns = columns;
    times = new double[entries];
    values = new double[times.length];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
  }

  /** Looks at one whole state. */
  public void see(double time, Probe probe, double[] state) {
    double[] row = row(probe, time, state.clone());
    for (int i = 0; i < values.length; i++) {
      offer(i, time, row[i]);
    }
  }

  /** Looks at all of the last step. */
  public void see(Stepper step, Probe probe) {
    Arrays.setAll(samples, m -> row(step, probe, time(step, SHARES[m])).clone());
    for (int entry = 0; entry < values.length; entry++) {
      int best = 0;
      double least = samples[0][entry];
      for (int m = 1; m < samples.length; m++) {
        best = samples[m][entry] > samples[best][entry] ? m : best;
        least = Math.min(least, samples[m][entry]);
      }
      double most = samples[best][entry];
      if (best > 0 && best < SHARES.length - 1 && most + (most - least) > values[entry]) {
        int i = entry;
        refine(
            i,
            step,
            best,
            i < columns ? at -> interpolated(i, at) : at -> row(step, probe, time(step, at))[i]);
      } else {
        offer(entry, time(step, SHARES[best]), most);
      }
    }
  }

  /** The row at a time within the last step. The array may be used again. */
  private double[] row(Stepper step, Probe probe, double time) {
    if (!probe.isPlain && maySlide) {
      return row(probe, time, step.stateAt(time));
    }
    double[] x = new double[probe.variables.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = legs.clean(probe.variables[i], step.value(time, probe.variables[i]));
    }
    return probe.read(time, x);
  }

  private double[] row(Probe probe, double time, double[] state) {
    Arrays.setAll(state, v -> legs.clean(v, state[v]));
    return probe.readState(time, state, legs);
  }

  private static double time(Stepper step, double share) {
    return share == 1 ? step.end() : step.start() + share * (step.end() - step.start());
  }

  /** Lagrange's form. */
  private double interpolated(int entry, double share) {
    double sum = 0;
    for (int node : NODES) {
      double term = samples[node][entry] - samples[0][entry];
      for (int other : NODES) {
        term *= other == node ? 1 : (share - SHARES[other]) / (SHARES[node] - SHARES[other]);
      }
      sum += term;
    }
    return samples[0][entry] + sum;
  }

  /** A golden-section search between the neighbours of the best sample. */
  private void refine(int entry, Stepper step, int best, DoubleUnaryOperator value) {
    double low = SHARES[best - 1];
    double high = SHARES[best + 1];
    for (int i = 0; i < NARROWINGS; i++) {
      double left = high - GOLDEN * (high - low);
      double right = low + GOLDEN * (high - low);
      if (value.applyAsDouble(left) < value.applyAsDouble(right)) {
        low = left;
      } else {
        high = right;
      }
    }
    offer(entry, time(step, low), Math.max(value.applyAsDouble(low), samples[best][entry]));
  }

  private void offer(int entry, double time, double value) {
    if (value - GAIN * Math.abs(value) > values[entry]) {
      values[entry] = value;
      times[entry] = time;
    }
  }
}
