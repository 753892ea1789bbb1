package dev.fepa.ode.internal.sensitivity;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Point;
import dev.fepa.ode.internal.problem.Probe;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Solves the {@link SensitivityDynamics} of the full system that a problem is, or stands for. */
public final class SensitivitySolve {
  private static final String TASK = "finding sensitivities";

  /** The step in a parameter changes no number by more than this share. */
  private static final double STEP = 0.25;

  /** Names the columns, which after a lumping may be sums. */
  private final Readout asked;

  private final Timeline<FullProblem> systems;

  /** By parameter. */
  private final Timeline<List<Direction>> directions;

  private final double[] steps;
  private final Timeline<SensitivityDynamics> phases;
  private final int n;

  public SensitivitySolve(
      Problem problem, List<Parameter> parameters, Timeline<Map<Parameter, Double>> schedule) {
    asked = problem.readout();
    FullProblem full = problem.full().withIdleFluxes();
    checkArgument(
        full.events().isEmpty() && full.dynamics().laws().graph.switches.length == 0,
        "Sensitivities cannot follow events, or conditions in rates");
    n = full.dynamics().dimension();
    systems = schedule.map(values -> values.isEmpty() ? full : full.under(values));
    directions =
        schedule.map(values -> parameters.stream().map(p -> direction(full, p, values)).toList());
    steps = IntStream.range(0, parameters.size()).mapToDouble(this::step).toArray();
    double[] x = full.dynamics().initial();
    double[] initial = new double[Math.multiplyExact(n, steps.length + 1)];
    for (int i = 0; i < initial.length; i++) {
      int p = i / n - 1;
      initial[i] = x[i % n] + (p < 0 ? 0 : steps[p] * directions.first().get(p).initial()[i % n]);
    }
    phases =
        systems.mapPhases(
            phase -> {
              FullProblem system = systems.get(phase);
              List<Direction> scaled =
                  IntStream.range(0, steps.length)
                      .mapToObj(p -> directions.get(phase).get(p).times(steps[p]))
                      .toList();
              return new SensitivityDynamics(system.dynamics(), system::kinetics, scaled, initial);
            });
  }

  /**
   * The derivative is in the value that the system itself has. A schedule's value takes the place
   * of that, but its scale multiplies it.
   */
  private static Direction direction(
      FullProblem system, Parameter parameter, Map<Parameter, Double> values) {
    Direction direction = system.direction(parameter, values);
    Double value = values.get(parameter);
    if (value == null) {
      system
          .variation()
          .checkApart(
              ImmutableList.<Parameter>builder().addAll(values.keySet()).add(parameter).build());
      return direction;
    }
    return direction.times(ParameterSpec.of(parameter).kind() == ParameterKind.SCALE ? value : 0);
  }

  /** Where only numbers that are 0 move, they move by a share of the largest of their kind. */
  private double step(int p) {
    double relative = 0;
    double absolute = 0;
    for (int phase = 0; phase < systems.size(); phase++) {
      Direction direction = directions.get(phase).get(p);
      double[][] slopes = {direction.rates(), direction.initial()};
      double[][] numbers = {systems.get(phase).rates(), systems.get(phase).dynamics().initial()};
      for (int kind = 0; kind < slopes.length; kind++) {
        double largest = Arrays.stream(numbers[kind]).map(Math::abs).max().orElse(0);
        for (int i = 0; i < slopes[kind].length; i++) {
          double slope = Math.abs(slopes[kind][i]);
          double number = Math.abs(numbers[kind][i]);
          relative = Math.max(relative, number == 0 ? 0 : slope / number);
          absolute = Math.max(absolute, slope / (largest == 0 ? 1 : largest));
        }
      }
    }
    double step = STEP / (relative > 0 ? relative : absolute);
    return Double.isFinite(step) && step > 0 ? step : 1;
  }

  /**
   * The derivatives by row, parameter and output.
   *
   * @param listener hears the full system's own rows, which come of the same solve
   */
  public List<double[][]> overTime(
      SolveOptions options, List<String> columns, List<Measure> measures, RowListener listener) {
    Timeline<Probe> probes = systems.map(system -> probe(system, columns, measures));
    int[] needed =
        probes.values().stream().flatMapToInt(p -> Arrays.stream(p.variables)).distinct().toArray();
    int[] variables =
        IntStream.range(0, needed.length * (steps.length + 1))
            .map(i -> i / needed.length * n + needed[i % needed.length])
            .toArray();
    double[] state = new double[n * (steps.length + 1)];
    List<double[][]> rows = new ArrayList<>();
    Solver.sample(
            phases.<Dynamics>map(phase -> phase),
            options
                .withDefaultSolver()
                .progress((task, fraction) -> options.progress().progress(TASK, fraction)),
            variables,
            (time, values) -> {
              for (int i = 0; i < variables.length; i++) {
                state[variables[i]] = values[i];
              }
              listener.row(time, probes.at(time).readState(time, state));
              rows.add(slopes(probes.at(time), time, state));
            })
        .warning(systems.first().readout()::variables)
        .ifPresent(listener::warning);
    return rows;
  }

  private Probe probe(FullProblem system, List<String> columns, List<Measure> measures) {
    return SystemFormulas.probe(new SummedProblem(system, asked), Map.of(), columns, measures);
  }

  private double[][] slopes(Probe probe, double time, double[] state) {
    Point point = new Point().moveTo(time, state);
    double[] s = new double[n];
    double[][] row = new double[steps.length][];
    for (int p = 0; p < row.length; p++) {
      for (int v : probe.variables) {
        s[v] = (state[(p + 1) * n + v] - state[v]) / steps[p];
      }
      row[p] = probe.slopes(point.vary(s, directions.at(time).get(p)));
    }
    return row;
  }

  /** The system with its sensitivity equations, as it starts. */
  SensitivityDynamics dynamics() {
    return phases.first();
  }

  /** The derivatives by parameter and output, as a function of a state of those equations. */
  Function<double[], double[][]> reader(List<String> columns, List<Measure> measures) {
    Probe probe = probe(systems.first(), columns, measures);
    return state -> slopes(probe, 0, state);
  }
}
