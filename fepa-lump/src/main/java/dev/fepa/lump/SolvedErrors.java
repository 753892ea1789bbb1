package dev.fepa.lump;

import com.google.common.base.Suppliers;
import dev.fepa.internal.Facades;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SummedProblem;
import java.util.Optional;
import java.util.function.Supplier;

/** The errors of a trajectory whose system is at hand, worked out when they are first asked for. */
final class SolvedErrors implements KnownErrors {
  /** The full system of a {@link Comparison} is not solved more finely than this. */
  private static final double TIGHTEST_TOLERANCE = 1e-13;

  private final Trajectory trajectory;
  private final Problem system;
  private final LumpedSolve solve;
  private final Supplier<Guarantee> guarantee;
  private final Supplier<Optional<Obstacle>> obstacle;

  SolvedErrors(Trajectory trajectory, Problem system, LumpedSolve solve) {
    this.trajectory = trajectory;
    this.system = system;
    this.solve = solve;
    guarantee = Suppliers.memoize(() -> solve.guarantee(this::values));
    obstacle = Suppliers.memoize(() -> guarantee.get().obstacle().map(this::dated));
  }

  @Override
  public boolean areProved() {
    return solve.hasGuarantee();
  }

  @Override
  public double[] of(int column) {
    return guarantee.get().errors(solve.output(column), values(column));
  }

  @Override
  public double population(int column) {
    return solve.scale(column, () -> values(column));
  }

  @Override
  public BoundMethod method(int row) {
    return guarantee.get().method(row);
  }

  @Override
  public Optional<Obstacle> obstacle() {
    return obstacle.get();
  }

  /** Takes its time from the default rows, so that the step does not move it. */
  private Obstacle dated(Obstacle own) {
    return solve
        .atDefaultRows()
        .flatMap(
            even ->
                new SolvedErrors(sampled(system, even.options), system, even)
                    .guarantee
                    .get()
                    .obstacle())
        .map(found -> new Obstacle(own.reason(), found.time()))
        .orElse(own);
  }

  @Override
  public Trajectory solveInFull() {
    double tolerance = solve.options.tolerance();
    SolveOptions finer =
        solve.options.tolerance(Math.min(tolerance, Math.max(tolerance / 100, TIGHTEST_TOLERANCE)));
    return sampled(SummedProblem.of(system), finer);
  }

  /** The same columns, from another solve. */
  private Trajectory sampled(Problem problem, SolveOptions options) {
    TimeSolve other = new TimeSolve(problem, options, solve.columns, solve.measures);
    return Facades.wrap(Trajectory.class, new SampledRows(other, options.times()));
  }

  private double[] values(int column) {
    return trajectory.values(trajectory.columns().get(column));
  }
}
