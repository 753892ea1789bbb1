package dev.fepa.lump;

import dev.fepa.internal.Facades;
import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.lump.internal.bounds.band.PointEnclosure;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.lump.internal.bounds.guarantee.Bracket;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Errors as distances to the further side of an enclosure of the full system's solution. */
final class EnclosedErrors implements KnownErrors {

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

  private OptionalInt firstWideRow(Hull found) {
    Bracket all = Bracket.none(times.length);
    for (int c = 0; c < values.length; c++) {
      all = all.and(Bracket.of(found.get(c), values[c], population(c), population(c)));
    }
    return all.firstWideRow();
  }

  @Override
  public double[] of(int column) {
    return hull.get(column).errors(values[column]);
  }

  @Override
  public double population(int column) {
    return Vectors.largest(values[column]);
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
