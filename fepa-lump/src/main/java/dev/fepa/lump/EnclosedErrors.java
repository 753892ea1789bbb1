package dev.fepa.lump;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Facades;
import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.lump.internal.bounds.band.PointEnclosure;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.lump.internal.bounds.circuit.Reported;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SummedProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Errors as distances to the further side of an enclosure of the full system's solution. */
final class EnclosedErrors implements KnownErrors {
  /** An error below this share of its column's peak is narrow enough. */
  private static final double NEGLIGIBLE = 1e-5;

  private final double[][] values;
  private final double[] times;
  private final Trajectory full;
  private final Hull hull;

  /** Does all the work at once. */
  EnclosedErrors(
      Trajectory reported,
      Problem system,
      SolveOptions options,
      List<String> columns,
      List<Measure> measures) {
    values = reported.columns().stream().map(reported::values).toArray(double[][]::new);
    times = reported.times();
    CompiledEquations equations =
        CompiledEquations.of(
            system.full(), Map.of(), options, Reported.all(system.readout(), columns, measures));
    SolveOptions fine = options.withDefaultSolver().tolerance(Math.min(options.tolerance(), 1e-10));
    full =
        Facades.wrap(
            Trajectory.class,
            new SampledRows(
                new TimeSolve(SummedProblem.of(system), fine, columns, measures), times));
    hull =
        PointEnclosure.of(
            equations, times, found -> firstWideRow(found).isEmpty(), options.progress());
    hull.checkHolds(Hull.of(full), full.columns(), times);
  }

  /** The distance to the nearer side is a lower bound on the true error. */
  private OptionalInt firstWideRow(Hull found) {
    double[] peaks = IntStream.range(0, values.length).mapToDouble(this::population).toArray();
    double least = 0;
    for (int c = 0; c < values.length; c++) {
      for (int row = 0; peaks[c] > 0 && row < times.length; row++) {
        double gap =
            Math.max(found.low[c][row] - values[c][row], values[c][row] - found.high[c][row]);
        least = Math.max(least, gap / peaks[c]);
      }
    }
    double allowed = 2 * least + NEGLIGIBLE;
    return IntStream.range(0, times.length)
        .filter(
            row ->
                IntStream.range(0, values.length)
                    .anyMatch(
                        c -> Guarantee.share(error(found, c, row), peaks[c], peaks[c]) > allowed))
        .findFirst();
  }

  private double error(Hull found, int column, int row) {
    double value = values[column][row];
    return Math.max(
        Math.abs(found.high[column][row] - value), Math.abs(value - found.low[column][row]));
  }

  @Override
  public double[] of(int column) {
    return IntStream.range(0, times.length).mapToDouble(row -> error(hull, column, row)).toArray();
  }

  @Override
  public double population(int column) {
    return Math.max(Doubles.max(values[column]), -Doubles.min(values[column]));
  }

  @Override
  public BoundMethod method(int row) {
    return BoundMethod.ZONOTOPE;
  }

  @Override
  public Optional<Obstacle> obstacle() {
    return firstWideRow(hull).stream()
        .mapToObj(row -> new Obstacle(Obstacle.Reason.GROWTH, times[row]))
        .findFirst();
  }

  @Override
  public Trajectory solveInFull() {
    return full;
  }
}
