package dev.fepa.ode.internal.estimate;

import com.google.common.base.Suppliers;
import dev.fepa.ProgressListener;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.experiment.Settling;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import dev.fepa.ode.internal.switching.Switching;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * Holds reported values against ever better references, until two in turn agree so well that the
 * second can stand for the truth. The last reference has no lumping error, and needs no second.
 */
public final class ErrorEstimator {
  private static final String TASK = "estimating errors";

  /** The range of a reference's tolerance, within which it is a hundredth of the solve's. */
  private static final double LOOSEST = 1e-9;

  private static final double TIGHTEST = 1e-13;

  /** A gap is about the first one's error. The second's is several times less again. */
  private static final double AGREEMENT = 0.25;

  /** A gap above this share of a column's largest error means that the orders converge slowly. */
  private static final double FAST = 0.1;

  /** Gaps that pass anywhere, as shares of a column's peak: always, and beside a larger error. */
  private static final double NOISE = 1e-7;

  private static final double SLIGHT = 3e-6;

  private ErrorEstimator() {}

  /** Solves for these columns, then these measures. The estimates wait until they are asked for. */
  public static SampledRows solve(
      Problem problem, SolveOptions options, List<String> columns, List<Measure> measures) {
    SampledRows values =
        new SampledRows(new TimeSolve(problem, options, columns, measures), options.times());
    List<Measure> asked = List.copyOf(measures);
    return new SampledRows(
        values, Suppliers.memoize(() -> overTime(values.rows, problem, options, columns, asked)));
  }

  /** The absolute error of each reported row, at the options' times. */
  private static double[][] overTime(
      double[][] reported,
      Problem problem,
      SolveOptions options,
      List<String> columns,
      List<Measure> measures) {
    SolveOptions finer =
        options
            .withDefaultSolver()
            .tolerance(finer(options.tolerance()))
            .progress(renamed(options.progress()));
    return errors(
        reported,
        Experiment.of(options).references(problem),
        reference ->
            new SampledRows(new TimeSolve(reference, finer, columns, measures), finer.times())
                .rows);
  }

  /** The absolute error of each reported value of a steady state. */
  public static double[] inTheLimit(
      double[] reported,
      Iterator<Problem> references,
      ProgressListener progress,
      List<String> columns,
      List<Measure> measures) {
    return errors(
        new double[][] {reported},
        references,
        reference -> new double[][] {limit(reference, columns, measures, renamed(progress))})[0];
  }

  /** A steady state that is settled further than a user's. */
  private static double[] limit(
      Problem problem, List<String> columns, List<Measure> measures, ProgressListener progress) {
    Settling.Outcome first = Settling.of(problem, problem.dynamics(), progress);
    Dynamics dynamics = first.dynamics().startingAt(first.limit().state());
    double[] again = SteadyStateSearch.limit(dynamics, problem.readout().variables(), progress);
    Problem last = first.values().isEmpty() ? problem : problem.under(first.values());
    return Settling.read(
        SystemFormulas.probe(last, first.values(), columns, measures),
        again,
        Switching.atRest(dynamics, again));
  }

  /**
   * Where nothing much finer can be had, a coarser solve overstates the error rather than hide it.
   */
  private static double finer(double tolerance) {
    return tolerance < 5 * TIGHTEST
        ? 10 * TIGHTEST
        : Math.max(TIGHTEST, Math.min(LOOSEST, tolerance / 100));
  }

  private static ProgressListener renamed(ProgressListener progress) {
    return (task, fraction) -> progress.progress(TASK, fraction);
  }

  private static double[][] errors(
      double[][] reported, Iterator<Problem> references, Function<Problem, double[][]> solve) {
    double[][] before = null;
    while (true) {
      double[][] better;
      try {
        better = solve.apply(references.next());
      } catch (SolveException | NoSteadyStateException e) {
        // An approximation may fail where the model does not.
        if (references.hasNext()) {
          continue;
        }
        throw e;
      }
      if ((before != null && agree(before, better, reported)) || !references.hasNext()) {
        for (int row = 0; row < better.length; row++) {
          double[] truth = better[row];
          double[] values = reported[row];
          Arrays.setAll(truth, column -> Math.abs(truth[column] - values[column]));
        }
        return better;
      }
      before = better;
    }
  }

  private static boolean agree(double[][] before, double[][] better, double[][] reported) {
    for (int column = 0; column < reported[0].length; column++) {
      double peak = 0;
      double largest = 0;
      for (int row = 0; row < reported.length; row++) {
        peak = Math.max(peak, Math.abs(better[row][column]));
        largest = Math.max(largest, Math.abs(better[row][column] - reported[row][column]));
      }
      double allowed = Math.max(NOISE * peak, Math.min(SLIGHT * peak, AGREEMENT * largest));
      for (int row = 0; row < reported.length; row++) {
        double error = Math.abs(better[row][column] - reported[row][column]);
        double gap = Math.abs(better[row][column] - before[row][column]);
        // Two orders agree to the last bit where both have cut a negative sum off at 0.
        boolean isPinned = gap == 0 && error > FAST * largest + allowed;
        if (isPinned || gap > Math.min(AGREEMENT * error, FAST * largest) + allowed) {
          return false;
        }
      }
    }
    return true;
  }
}
