package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.band.BandSearch;
import dev.fepa.lump.internal.bounds.band.ExtremeSearch;
import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Rates, named parameters and initial populations that are known only within ranges. Each keeps one
 * value throughout a solve. An uncertainty is immutable: each setter returns a new one.
 *
 * <pre>{@code
 * Band band = Uncertainty.of(Parameter.named("beta"), 0.4, 0.6)
 *     .and(Parameter.named("gamma"), 0.1)
 *     .guarantee(system, SolveOptions.until(60));
 * double[] worst = band.high("I");
 * }</pre>
 *
 * <p>For a lumped system, the results are about the original's solutions. So they cover the error
 * of the lumping, and cost as much as without it.
 */
public final class Uncertainty {
  /** The work of a guarantee, and the solves of an estimate, at the effort 1. */
  private static final double WORK = 2e10;

  private static final int SOLVES = 1000;

  /** A guarantee solves this often, to have something to measure its own width by. */
  private static final int SOLVES_OF_GUARANTEE = 100;

  /** By parameter: its range, given a way to find its own value. */
  private final ImmutableMap<Parameter, Function<DoubleSupplier, Interval>> ranges;

  private final double effort;

  private Uncertainty(
      ImmutableMap<Parameter, Function<DoubleSupplier, Interval>> ranges, double effort) {
    this.ranges = ranges;
    this.effort = effort;
  }

  /** One parameter, between two values. */
  public static Uncertainty of(Parameter parameter, double low, double high) {
    return new Uncertainty(ImmutableMap.of(), 1).and(parameter, low, high);
  }

  /** One parameter, within a share of the value that it has: 0.1 is ±10%. */
  public static Uncertainty of(Parameter parameter, double share) {
    return new Uncertainty(ImmutableMap.of(), 1).and(parameter, share);
  }

  /** One more parameter, between two values. It varies independently of the others. */
  public Uncertainty and(Parameter parameter, double low, double high) {
    checkArgument(
        low <= high && Double.isFinite(high - low),
        "The range of %s must be finite and rise, but is from %s to %s",
        parameter,
        low,
        high);
    return and(parameter, own -> new Interval(low, high));
  }

  /** One more parameter, within a share of the value that it has: 0.1 is ±10%. */
  public Uncertainty and(Parameter parameter, double share) {
    Checks.nonNegative(share, "The uncertainty of " + parameter);
    return and(
        parameter,
        own -> Interval.between(own.getAsDouble() * (1 - share), own.getAsDouble() * (1 + share)));
  }

  private Uncertainty and(Parameter parameter, Function<DoubleSupplier, Interval> range) {
    checkArgument(!ranges.containsKey(parameter), "%s is given two ranges", parameter);
    return new Uncertainty(
        ImmutableMap.<Parameter, Function<DoubleSupplier, Interval>>builder()
            .putAll(ranges)
            .put(parameter, range)
            .buildOrThrow(),
        effort);
  }

  /**
   * Allows this many times the usual work. At 1 a guarantee stops after about 20 seconds of one
   * core, and an estimate after 1,000 solves. Work is counted, not timed, so results are
   * repeatable.
   */
  public Uncertainty effort(double times) {
    return new Uncertainty(ranges, Checks.positive(times, "The effort"));
  }

  /**
   * Refuses ranges that do not fit a system.
   *
   * @throws IllegalArgumentException if a parameter is not there, or cannot have its values
   */
  @SuppressWarnings("CheckReturnValue") // Resolving them is the check.
  public void check(FluidSystem system) {
    box(Problem.of(system));
  }

  /**
   * The {@linkplain #guarantee(FluidSystem, SolveOptions, List) guaranteed band} of the columns.
   */
  public Band guarantee(FluidSystem system, SolveOptions options) {
    return guarantee(system, options, List.of());
  }

  /**
   * A band that holds every solution, for the options' columns and then the measures. The work
   * reports to the options' listener, shares their threads, and stops on interruption.
   *
   * @throws NoGuaranteeException if none is proved for this system or these options
   * @throws IllegalArgumentException if a parameter is not there, or cannot have its values
   * @throws dev.fepa.ode.SolveException if a solve fails at some of those values
   */
  public Band guarantee(FluidSystem system, SolveOptions options, List<Measure> measures) {
    Problem problem = Problem.of(system);
    Map<Parameter, Interval> box = box(problem);
    List<String> columns = system.columns(options);
    Trajectory own = system.solve(options, measures);
    CompiledEquations equations =
        CompiledEquations.of(
            problem.full(), box, options, Reported.all(problem.readout(), columns, measures));
    SolveOptions fine = options.withDefaultSolver().tolerance(Math.min(options.tolerance(), 1e-8));
    Hull solutions = search(system, fine, measures, SOLVES_OF_GUARANTEE * Math.min(1, effort));
    BandSearch search = new BandSearch(equations, options, solutions);
    if (hasOwnValues(problem, box)) {
      search.include(Hull.of(own));
    }
    BandSearch.Result result = search.run(WORK * effort);
    result.outer().checkHolds(solutions, own.columns(), own.times());
    return new Band(own, result);
  }

  /** The {@linkplain #estimate(FluidSystem, SolveOptions, List) extremes} of the columns. */
  public Extremes estimate(FluidSystem system, SolveOptions options) {
    return estimate(system, options, List.of());
  }

  /**
   * The extremes that a search finds, for the options' columns and then the measures. It serves
   * every system and all options. The true extremes may lie further out.
   *
   * @throws IllegalArgumentException if a parameter is not there, or cannot have its values
   * @throws dev.fepa.ode.SolveException if a solve fails at some of those values
   */
  public Extremes estimate(FluidSystem system, SolveOptions options, List<Measure> measures) {
    return new Extremes(
        system.solve(options, measures), search(system, options, measures, SOLVES * effort));
  }

  /**
   * The extremes that a search finds in the steady state, for these columns and measures. The true
   * extremes may lie further out.
   *
   * @throws IllegalArgumentException if a parameter is not there, or cannot have its values
   * @throws dev.fepa.ode.AnalysisException if no steady state is found at some of those values
   */
  public SteadyExtremes estimateSteadyState(
      FluidSystem system, List<String> columns, List<Measure> measures, ProgressListener progress) {
    Problem problem = Problem.of(system);
    SteadyState own = system.steadyState(progress);
    Function<Map<Parameter, Double>, double[][]> limit =
        values -> {
          Problem at = with(problem, values);
          double[] state =
              SteadyStateSearch.limit(
                  at.dynamics(), at.readout().variables(), ProgressListener.NONE);
          return new double[][] {
            SystemFormulas.probe(at, Map.of(), columns, measures).readState(state)
          };
        };
    List<String> names =
        Stream.concat(columns.stream(), measures.stream().map(Measure::toString)).toList();
    return new SteadyExtremes(
        own,
        names,
        new ExtremeSearch(box(problem), limit, names.size(), 1, SOLVES * effort, progress)
            .run(Integer.MAX_VALUE));
  }

  private Hull search(
      FluidSystem system, SolveOptions options, List<Measure> measures, double solves) {
    Problem problem = Problem.of(system);
    List<String> columns = system.columns(options);
    SolveOptions quiet = options.progress(ProgressListener.NONE).threads(1);
    Function<Map<Parameter, Double>, double[][]> solve =
        values -> {
          List<double[]> rows = new ArrayList<>();
          new TimeSolve(with(problem, values), quiet, columns, measures)
              .sample((time, row) -> rows.add(row.clone()));
          return rows.toArray(double[][]::new);
        };
    return new ExtremeSearch(
            box(problem),
            solve,
            columns.size() + measures.size(),
            options.times().length,
            solves,
            options.progress())
        .run(options.threads());
  }

  /** The full system at other values, with the problem's columns. */
  private static Problem with(Problem problem, Map<Parameter, Double> values) {
    FullProblem full = problem.full().with(values);
    return problem.isFull() ? full : new SummedProblem(full, problem.readout());
  }

  private Map<Parameter, Interval> box(Problem problem) {
    Variation variation = problem.full().variation(ranges.keySet());
    Map<Parameter, Interval> resolved =
        Maps.toMap(
            ranges.keySet(),
            parameter ->
                Objects.requireNonNull(ranges.get(parameter))
                    .apply(() -> variation.value(parameter)));
    resolved.forEach(
        (parameter, range) -> {
          variation.check(parameter, range.low());
          variation.check(parameter, range.high());
        });
    variation.checkApart(resolved.keySet());
    return resolved;
  }

  /** Whether the system as it stands is one of those that the ranges allow. */
  private static boolean hasOwnValues(Problem problem, Map<Parameter, Interval> box) {
    Variation variation = problem.full().variation(box.keySet());
    try {
      return box.entrySet().stream()
          .allMatch(range -> range.getValue().contains(variation.value(range.getKey())));
    } catch (IllegalArgumentException hasNoOneValue) {
      return false;
    }
  }
}
