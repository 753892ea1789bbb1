package dev.fepa.ode.internal.sensitivity;

import com.google.common.collect.ImmutableList;
import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.sensitivity.Differentiable.Direction;
import dev.fepa.ode.internal.sensitivity.Differentiable.Outputs;
import dev.fepa.ode.internal.solve.Phase;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.solve.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Solves the {@link SensitivityDynamics} of a system through its stages. */
public final class SensitivitySolve {
  private static final String TASK = "finding sensitivities";

  /** The step in a parameter changes no number by more than this share. */
  private static final double STEP = 0.25;

  private final List<Stage> stages;
  private final List<Differentiable> systems = new ArrayList<>();

  /** By stage and parameter. */
  private final List<List<Direction>> directions = new ArrayList<>();

  private final double[] steps;
  private final List<Phase> phases = new ArrayList<>();
  private final int n;

  /** The schedule is empty if nothing changes. */
  public SensitivitySolve(Differentiable system, List<Parameter> parameters, List<Stage> schedule) {
    stages = schedule.isEmpty() ? List.of(new Stage(0, Map.of())) : schedule;
    n = system.dynamics().dimension();
    for (Stage stage : stages) {
      Checks.notInterrupted();
      Differentiable staged = stage.values().isEmpty() ? system : system.under(stage.values());
      systems.add(staged);
      directions.add(parameters.stream().map(p -> direction(staged, p, stage.values())).toList());
    }
    steps = IntStream.range(0, parameters.size()).mapToDouble(this::step).toArray();
    double[] x = system.dynamics().initial();
    double[] initial = new double[Math.multiplyExact(n, steps.length + 1)];
    for (int i = 0; i < initial.length; i++) {
      int p = i / n - 1;
      initial[i] = x[i % n] + (p < 0 ? 0 : steps[p] * directions.get(0).get(p).initial()[i % n]);
    }
    for (int stage = 0; stage < stages.size(); stage++) {
      List<Direction> own = directions.get(stage);
      List<double[]> slopes =
          IntStream.range(0, steps.length)
              .mapToObj(p -> times(own.get(p).rates(), steps[p]))
              .toList();
      phases.add(
          new Phase(
              stages.get(stage).start(),
              new SensitivityDynamics(systems.get(stage).dynamics(), slopes, initial)));
    }
  }

  /**
   * The derivative is in the value that the system itself has. A schedule's value takes the place
   * of that, but its scale multiplies it.
   */
  private static Direction direction(
      Differentiable system, Parameter parameter, Map<Parameter, Double> values) {
    Direction direction = system.direction(parameter);
    Double value = values.get(parameter);
    if (value == null) {
      system
          .variation()
          .checkApart(
              ImmutableList.<Parameter>builder().addAll(values.keySet()).add(parameter).build());
      return direction;
    }
    double factor = parameter.kind() == ParameterKind.SCALE ? value : 0;
    return new Direction(
        times(direction.rates(), factor), direction.initial(), times(direction.weights(), factor));
  }

  /** Where only numbers that are 0 move, they move by a share of the largest of their kind. */
  private double step(int p) {
    double relative = 0;
    double absolute = 0;
    for (int stage = 0; stage < systems.size(); stage++) {
      Direction direction = directions.get(stage).get(p);
      double[][] slopes = {direction.rates(), direction.initial()};
      double[][] numbers = {systems.get(stage).rates(), systems.get(stage).dynamics().initial()};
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

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  /** The derivatives by row, parameter and output. */
  public List<double[][]> overTime(
      SolveOptions options, List<List<String>> columns, List<Measure> measures) {
    List<Outputs> outputs =
        systems.stream().map(system -> system.outputs(columns, measures)).toList();
    int[] needed = outputs.get(0).variables();
    int[] variables =
        IntStream.range(0, needed.length * (steps.length + 1))
            .map(i -> i / needed.length * n + needed[i % needed.length])
            .toArray();
    double[] state = new double[n * (steps.length + 1)];
    List<double[][]> rows = new ArrayList<>();
    var unused =
        Solver.sample(
            phases,
            options
                .withDefaultSolver()
                .progress((task, fraction) -> options.progress().progress(TASK, fraction)),
            variables,
            (time, values) -> {
              for (int i = 0; i < variables.length; i++) {
                state[variables[i]] = values[i];
              }
              int stage = (int) stages.stream().filter(s -> s.start() <= time).count() - 1;
              rows.add(read(outputs.get(stage), stage, state, needed));
            });
    return rows;
  }

  private double[][] read(Outputs outputs, int stage, double[] state, int[] needed) {
    double[] x = new double[n];
    double[] s = new double[n];
    double[][] row = new double[steps.length][];
    for (int p = 0; p < row.length; p++) {
      for (int v : needed) {
        x[v] = state[v];
        s[v] = (state[(p + 1) * n + v] - state[v]) / steps[p];
      }
      row[p] = outputs.read(x, s, directions.get(stage).get(p));
    }
    return row;
  }

  /** The system with its sensitivity equations, as it starts. */
  SensitivityDynamics dynamics() {
    return (SensitivityDynamics) phases.get(0).dynamics();
  }

  /** The derivatives by parameter and output, as a function of a state of those equations. */
  Function<double[], double[][]> reader(List<List<String>> columns, List<Measure> measures) {
    Outputs outputs = systems.get(0).outputs(columns, measures);
    return state -> read(outputs, 0, state, outputs.variables());
  }
}
