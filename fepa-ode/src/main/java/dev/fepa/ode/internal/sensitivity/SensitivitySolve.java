package dev.fepa.ode.internal.sensitivity;

import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.experiment.Situation;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/**
 * The values and the derivatives of the full system that a problem is, or stands for, from one
 * solve. Nothing is analysed again that the problem has analysed. One thread may use it.
 */
public final class SensitivitySolve {
  private static final String TASK = "finding sensitivities";

  /** Names the columns, which after a lumping may be sums. */
  private final Readout asked;

  private final FullProblem full;
  private final SolveOptions options;
  private final Protocol protocol;
  private final ParameterSlopes parameters;
  private long mostSteps = Long.MAX_VALUE;

  /** Refuses what the problem cannot give, before anything is solved. */
  public SensitivitySolve(Problem problem, List<Perturbation> parameters, SolveOptions options) {
    this.options = options;
    asked = problem.readout();
    full = problem.full().withIdleFluxes();
    protocol = new Protocol(full, Experiment.of(options));
    this.parameters = new ParameterSlopes(full, parameters);
    protocol.phases.values().forEach(this.parameters::check);
  }

  /** Lets the solve fail once it has taken so many steps. */
  public SensitivitySolve limitSteps(long most) {
    mostSteps = most;
    return this;
  }

  /**
   * The derivatives by row, parameter and output.
   *
   * @param listener hears the full system's own rows, which come of the same solve
   * @throws SolveException also where there is no derivative
   */
  public List<double[][]> overTime(
      List<String> columns, List<Measure> measures, RowListener listener) {
    Map<Situation, Probe> probes = new WeakHashMap<>();
    Function<Situation, Probe> probeOf =
        situation ->
            probes.computeIfAbsent(
                situation,
                now ->
                    SystemFormulas.probe(
                        new SummedProblem(now.problem.full(), asked),
                        now.values,
                        columns,
                        measures));
    ExperimentCourse course = new ExperimentCourse(protocol, options.progress());
    double[] times = options.times();
    Derivatives derivatives =
        new Derivatives(
            protocol, course, parameters, initial(), options.end(), time -> isNear(times, time));
    Legs legs = new Legs(course, options.end(), options.tolerance());
    legs.carry(derivatives);
    legs.limitSteps(mostSteps);
    double[] state = new double[full.dynamics().dimension()];
    int[] variables =
        derivatives.hasSwitches() || !protocol.experiment.isSchedule()
            ? Indices.range(state.length)
            : protocol.phases.values().stream()
                .flatMapToInt(phase -> Arrays.stream(probeOf.apply(phase).variables))
                .distinct()
                .toArray();
    List<double[][]> rows = new ArrayList<>();
    Solver.sample(
            legs,
            options
                .withDefaultSolver()
                .progress((task, fraction) -> options.progress().progress(TASK, fraction)),
            variables,
            (time, values) -> {
              for (int i = 0; i < variables.length; i++) {
                state[variables[i]] = values[i];
              }
              Probe probe = probeOf.apply(course.situation());
              listener.row(time, probe.readState(time, state, legs));
              rows.add(derivatives.row(probe, time, time, state));
            })
        .warning(full.readout()::variables)
        .ifPresent(listener::warning);
    derivatives.warnings.values().forEach(listener::warning);
    return rows;
  }

  private double[][] initial() {
    return protocol.experiment.startsSteady()
        ? new SteadySensitivity(asked, full, parameters)
            .withClockStopped(List.of(), List.of())
            .tangents()
        : parameters.ofInitialState();
  }

  /** Whether one of the rising times is within the solver's error of this one. */
  private boolean isNear(double[] times, double time) {
    double error = 10 * options.tolerance() * time;
    int found = Arrays.binarySearch(times, time - error);
    int next = found >= 0 ? found : -found - 1;
    return next < times.length && times[next] <= time + error;
  }
}
