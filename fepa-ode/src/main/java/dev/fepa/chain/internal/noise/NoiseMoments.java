package dev.fepa.chain.internal.noise;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.program.Graph;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.solve.SolveFailure;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Means and standard deviations by linear noise. */
public final class NoiseMoments {
  /** The covariance has half the square of this many entries. */
  private static final int MAX_VARIABLES = 500;

  /**
   * The search for a steady state is far stricter than a deviation needs, and follows it for so
   * long that the rounding of a covariance would hold the steps back.
   */
  private static final double STEADY_SLACK = 1000;

  /** A steady variance is only rounding below this share of its size. */
  private static final double ROUNDING = 1e-15;

  /** A rate is taken as negative only if a mean that is this share off would leave it so. */
  private static final double ERROR_OF_MEAN = 1e-4;

  private static final String NO_DIGIT =
      "The standard deviation of %s is so near 0 that it may have no reliable digit";

  private NoiseMoments() {}

  /** The moments of a row, and each variance as a share of what its error is measured against. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reading(MeansAndDeviations moments, double[] share) {

    /** The entries whose variance is below that share, unless it is plainly 0. */
    IntStream below(double limit) {
      return IntStream.range(0, share.length)
          .filter(i -> share[i] != 0 && share[i] < limit && !Double.isNaN(moments.sd()[i]));
    }
  }

  /** The moments at each of the options' times. Deviations with no reliable digit get a warning. */
  public static List<MeansAndDeviations> overTime(
      Timeline<JumpProcess> phases,
      Observation observation,
      SolveOptions options,
      Consumer<String> warnings) {
    JumpProcess first = phases.first();
    checkServes(first);
    double[] size = peaks(phases, options);
    Timeline<Dynamics> covariances = phases.map(chain -> new CovarianceDynamics(chain, size));
    Timeline<Probe> parts = phases.map(observation::fluidParts);
    Timeline<Probe> values = phases.map(observation::fluidValues);
    List<MeansAndDeviations> rows = new ArrayList<>();
    CovarianceDynamics scales = new CovarianceDynamics(first, size);
    Map<String, Double> firstDoubts = new LinkedHashMap<>();
    Solver.sample(
        covariances,
        options,
        Indices.range(covariances.first().dimension()),
        (time, state) -> {
          Reading reading = read(scales, parts.at(time), observation.ratios, time, state);
          for (int entry : observation.ratios) {
            reading.moments.mean()[entry] =
                values.at(time).readState(time, Arrays.copyOf(state, size.length))[entry];
          }
          rows.add(reading.moments);
          reading
              .below(options.tolerance())
              .forEach(i -> firstDoubts.putIfAbsent(observation.names.get(i), time));
        });
    if (!firstDoubts.isEmpty()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              NO_DIGIT + ", first at t = %.6g. A tighter tolerance resolves smaller ones",
              Checks.brief(List.copyOf(firstDoubts.keySet())),
              firstDoubts.values().iterator().next()));
    }
    return rows;
  }

  /**
   * The moments that the solution tends to. The covariance is followed all the way, since where
   * agents end up for good their spread depends on how they came there.
   */
  public static MeansAndDeviations limit(
      JumpProcess process,
      Observation observation,
      ProgressListener progress,
      Consumer<String> warnings) {
    checkServes(process);
    List<String> variables = process.readout().variables();
    double[] rest = SteadyStateSearch.limit(process.dynamics(), variables, progress);
    checkRates(process, 0, rest, ERROR_OF_MEAN);
    UndampedSwings.check(process, rest);
    double[] size = process.dynamics().magnitudes();
    Arrays.setAll(size, v -> STEADY_SLACK * Math.max(size[v], rest[v]));
    CovarianceDynamics dynamics = new CovarianceDynamics(process, size);
    List<String> names = new ArrayList<>(variables);
    for (int i = 0; i < variables.size(); i++) {
      for (int j = 0; j < i; j++) {
        names.add("the covariance of " + variables.get(j) + " and " + variables.get(i));
      }
      names.add("the variance of " + variables.get(i));
    }
    double[] state = SteadyStateSearch.limit(dynamics, names, progress);
    for (int v = 0; v < rest.length; v++) {
      if (rest[v] == 0 && state[dynamics.varianceOf(v)] < ROUNDING * size[v]) {
        state[dynamics.varianceOf(v)] = 0;
      }
    }
    Reading reading = read(dynamics, observation.fluidParts(process), observation.ratios, 0, state);
    List<String> doubts = reading.below(ROUNDING).mapToObj(observation.names::get).toList();
    if (!doubts.isEmpty()) {
      warnings.accept(NO_DIGIT.formatted(Checks.brief(doubts)));
    }
    return new MeansAndDeviations(
        observation.fluidValues(process).readState(rest), reading.moments.sd());
  }

  private static void checkRates(JumpProcess process, double time, double[] state, double error) {
    try {
      process.laws().checkAll(time, state, error);
    } catch (ArithmeticException e) {
      throw SolveFailure.at(time, e);
    }
  }

  private static void checkServes(JumpProcess process) {
    Graph laws = process.dynamics().laws().graph;
    checkArgument(
        laws.switches.length == laws.clockSwitches,
        "Linear noise needs rates that are smooth in the state, but one here has a condition on it, or rounds it. Simulate the system");
    checkArgument(
        process.initial().length <= MAX_VARIABLES,
        "Linear noise follows a covariance for each pair of variables, and takes at most %s, but"
            + " this system has %s. Simulate it, or lump a model by OFL or forward",
        MAX_VARIABLES,
        process.initial().length);
  }

  /** The largest value of each variable, which sets the scale of its covariances. */
  private static double[] peaks(Timeline<JumpProcess> phases, SolveOptions options) {
    double[] peak = phases.first().initial().clone();
    if (options.end() > 0) {
      Solver.steps(
          phases.map(JumpProcess::dynamics),
          options.end(),
          options.tolerance(),
          step -> {
            double[] state = new double[peak.length];
            step.values(step.end(), state);
            checkRates(
                phases.at(step.start()),
                step.end(),
                state,
                Math.max(ERROR_OF_MEAN, 100 * options.tolerance()));
            Arrays.setAll(peak, v -> Math.max(peak[v], state[v]));
            return true;
          });
    }
    return peak;
  }

  /** The variance of a reading is ∇ᵀC∇, with its gradient from differences. A ratio has none. */
  private static Reading read(
      CovarianceDynamics dynamics, Probe probe, int[] ratios, double time, double[] state) {
    int n = dynamics.fluid.dimension();
    double[][] covariance = new double[n][n];
    CovarianceField.unpack(state, covariance);
    double[] x = Arrays.copyOf(state, n);
    double[] mean = probe.readState(time, x).clone();
    double[][] gradient = new double[mean.length][n];
    for (int v = 0; v < n; v++) {
      if (covariance[v][v] != 0) {
        double step = 1e-6 * Math.max(x[v], Math.sqrt(Math.abs(covariance[v][v])));
        double low = Math.max(0, state[v] - step);
        double high = Math.max(0, state[v]) + step;
        x[v] = low;
        double[] below = probe.readState(time, x).clone();
        x[v] = high;
        double[] above = probe.readState(time, x);
        for (int i = 0; i < mean.length; i++) {
          gradient[i][v] = (above[i] - below[i]) / (high - low);
        }
        x[v] = state[v];
      }
    }
    double[] sd = new double[mean.length];
    double[] share = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double variance = quadraticForm(covariance, gradient[i]);
      double large = 0;
      for (int v = 0; v < n; v++) {
        large += Math.abs(gradient[i][v]) * dynamics.largeDeviation(v);
      }
      sd[i] = Math.sqrt(Math.max(0, variance));
      share[i] = variance == 0 ? 0 : variance / (large * large);
    }
    Arrays.stream(ratios).forEach(entry -> sd[entry] = Double.NaN);
    return new Reading(new MeansAndDeviations(mean, sd), share);
  }

  private static double quadraticForm(double[][] matrix, double[] vector) {
    int[] used = IntStream.range(0, vector.length).filter(v -> vector[v] != 0).toArray();
    double sum = 0;
    for (int i : used) {
      for (int j : used) {
        sum += vector[i] * matrix[i][j] * vector[j];
      }
    }
    return sum;
  }
}
