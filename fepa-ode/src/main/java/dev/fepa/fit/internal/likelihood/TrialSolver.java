package dev.fepa.fit.internal.likelihood;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.fit.FitException;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.formula.Formula;
import dev.fepa.ode.AnalysisException;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.sensitivity.Perturbation;
import dev.fepa.ode.internal.sensitivity.SensitivitySolve;
import dev.fepa.ode.internal.sensitivity.SteadySensitivity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves one trial for its outputs, with their derivatives in the unknowns. Any thread may use it.
 */
final class TrialSolver {
  /** Wild values can make a solve endless. The search, which wants slopes, gives up on those. */
  private static final long MAX_STEPS = 100_000;

  /** The place of each output, by the name that formulas know it by. */
  final Map<String, Integer> outputOf = new HashMap<>();

  /** The unknowns that the solution depends on. Each is a direction of the slopes. */
  final int[] moving;

  private final Study study;
  private final Trial trial;
  private final Problem.FullProblem system;
  private final Map<Parameter, Formula> settings;
  private final List<String> columns;
  private final List<Measure> measures;
  private final List<String> movingNames;

  /**
   * One solve of all trials.
   *
   * @param equilibria by settings: those that preludes have led to, for other trials to share
   * @param warnings hears what the solver has to say
   */
  record Request(
      Map<String, Double> values,
      double tolerance,
      boolean withSlopes,
      Map<Map<Parameter, Formula>, Equilibrium> equilibria,
      Consumer<String> warnings) {
    double of(Formula formula) {
      return formula.value(name -> requireNonNull(values.get(name)));
    }

    double slope(Formula formula, String unknown) {
      return formula.derivative(
          name -> requireNonNull(values.get(name)), name -> name.equals(unknown) ? 1 : 0);
    }

    Map<Parameter, Double> numbers(Map<Parameter, Formula> settings) {
      return new LinkedHashMap<>(Maps.transformValues(settings, this::of));
    }

    Perturbation perturbation(
        Map<Parameter, Formula> settings, String unknown, double @Nullable [] start) {
      Map<Parameter, Double> slopes =
          Maps.transformValues(settings, formula -> slope(formula, unknown));
      return new Perturbation(
          ImmutableMap.copyOf(Maps.filterValues(slopes, slope -> slope != 0)), start);
    }

    long mostSteps() {
      return withSlopes ? MAX_STEPS : Long.MAX_VALUE;
    }
  }

  /** A steady state, with its derivative in each unknown that it depends on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Equilibrium(double[] state, Map<String, double[]> slopes) {}

  TrialSolver(Study study, Trial trial) {
    this.study = study;
    this.trial = trial;
    system = Problem.of(study.system()).full();
    settings = study.settingsWith(trial.settings());
    columns = trial.columns();
    measures = List.copyOf(trial.measures().values());
    Iterables.concat(columns, trial.measures().keySet())
        .forEach(name -> outputOf.put(Measurement.outputKey(name), outputOf.size()));
    List<String> names = Lists.transform(study.unknowns(), Unknown::name);
    movingNames = names.stream().filter(study.namesBehind(trial)::contains).toList();
    moving = movingNames.stream().mapToInt(names::indexOf).toArray();
  }

  /** The outputs at each time of a measurement. */
  Map<Double, Outputs> solve(Request request) {
    try {
      List<String> names = request.withSlopes ? movingNames : List.of();
      Map<Parameter, Double> numbers = request.numbers(settings);
      Trial.Prelude prelude = trial.prelude();
      Map<String, double[]> starts =
          prelude == null ? Map.of() : carry(prelude, request, names, numbers);
      return outputs(
          system.with(numbers),
          names.stream()
              .map(name -> request.perturbation(settings, name, starts.get(name)))
              .toList(),
          request);
    } catch (AnalysisException | IllegalArgumentException | ArithmeticException failure) {
      throw new FitException(failure.getMessage() + trial.suffix(), failure);
    }
  }

  /**
   * Adds the populations that the prelude leaves to the numbers, and returns their slopes by
   * unknown.
   */
  private Map<String, double[]> carry(
      Trial.Prelude prelude, Request request, List<String> names, Map<Parameter, Double> numbers) {
    Equilibrium before =
        request.equilibria.computeIfAbsent(
            study.settingsWith(prelude.settings()), own -> equilibrium(own, request));
    List<String> variables = system.readout().variables();
    Map<String, double[]> starts = Maps.toMap(names, name -> new double[variables.size()]);
    for (int v = 0; v < variables.size(); v++) {
      Formula factor = prelude.carried().get(variables.get(v));
      if (factor != null) {
        numbers.put(Parameter.population(variables.get(v)), request.of(factor) * before.state[v]);
        for (Map.Entry<String, double[]> start : starts.entrySet()) {
          double[] slopes = before.slopes.get(start.getKey());
          start.getValue()[v] =
              request.slope(factor, start.getKey()) * before.state[v]
                  + (slopes == null ? 0 : request.of(factor) * slopes[v]);
        }
      }
    }
    return starts;
  }

  private Equilibrium equilibrium(Map<Parameter, Formula> own, Request request) {
    List<String> names =
        movingNames.stream()
            .filter(
                name ->
                    request.withSlopes
                        && own.values().stream()
                            .anyMatch(formula -> formula.names().contains(name)))
            .toList();
    SteadySensitivity.Result rest =
        new SteadySensitivity(
                system.with(request.numbers(own)),
                names.stream().map(name -> request.perturbation(own, name, null)).toList())
            .limitSteps(request.mostSteps())
            .withClockStopped(List.of(), List.of());
    return new Equilibrium(
        rest.state(), Maps.toMap(names, name -> rest.tangents()[names.indexOf(name)]));
  }

  private Map<Double, Outputs> outputs(
      Problem problem, List<Perturbation> directions, Request request) {
    Map<Double, Outputs> outputs = new HashMap<>();
    double[] times =
        trial.measurements().stream()
            .mapToDouble(Measurement::time)
            .filter(Double::isFinite)
            .toArray();
    if (times.length < trial.measurements().size()) {
      SteadySensitivity.Result rest =
          new SteadySensitivity(problem, directions)
              .limitSteps(request.mostSteps())
              .inTheLimit(columns, measures);
      outputs.put(Double.POSITIVE_INFINITY, new Outputs(rest.values(), rest.slopes()));
    }
    if (times.length > 0) {
      SolveOptions options = trial.protocol().rowsAt(times).tolerance(request.tolerance);
      List<double[]> rows = new ArrayList<>();
      List<double[][]> slopes =
          new SensitivitySolve(problem, directions, options)
              .limitSteps(request.mostSteps())
              .overTime(
                  columns,
                  measures,
                  new RowListener() {
                    @Override
                    public void row(double time, double[] values) {
                      rows.add(values.clone());
                    }

                    @Override
                    public void warning(String warning) {
                      request.warnings.accept(warning + trial.suffix());
                    }
                  });
      double[] rowTimes = options.times();
      for (int row = 0; row < rowTimes.length; row++) {
        outputs.put(rowTimes[row], new Outputs(rows.get(row), slopes.get(row)));
      }
    }
    return outputs;
  }
}
