package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Peak;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.experiment.Situation;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One solve of a problem over time, in which each phase is read with its own rates. */
public final class TimeSolve {
  private final Protocol protocol;
  private final SolveOptions options;
  private final List<Measure> measures;
  private final List<String> columns;
  private final List<String> names;
  private final IntFunction<List<String>> statesOf;

  /** The probe of each situation that has been met lately. */
  private final Map<Situation, Probe> probes = new WeakHashMap<>();

  /** Refuses what the problem cannot give, before anything is solved. */
  public TimeSolve(
      Problem solved, SolveOptions options, List<String> columns, List<Measure> measures) {
    protocol = new Protocol(solved, Experiment.of(options));
    this.options = options;
    this.measures = measures;
    this.columns = columns;
    names = new ArrayList<>(columns);
    for (Measure measure : measures) {
      checkArgument(
          !MeasureSpec.of(measure).needsSteadyState(),
          "Little's law gives %s only in a steady state. Ask for that, or for a passage time",
          MeasureSpec.of(measure).brief());
      names.add(measure.toString());
    }
    // A trajectory keeps this, so it must not hold on to the phases.
    List<String> all = names;
    int states = columns.size();
    Readout readout = solved.readout();
    statesOf = i -> i < states ? readout.statesOf(all.get(i)) : List.of(all.get(i));
    protocol.phases.values().forEach(this::probe);
  }

  private Probe probe(Situation situation) {
    return probes.computeIfAbsent(
        situation, now -> SystemFormulas.probe(now.problem, now.values, columns, measures));
  }

  /** The names of the columns, then of the measures. */
  public List<String> names() {
    return names;
  }

  /** What each of the {@link #names()} adds up, by position. */
  public IntFunction<List<String>> statesOf() {
    return statesOf;
  }

  /** What was asked to no purpose, if the solve is for these sensitivities too. */
  public List<String> warnings(List<Parameter> sensitivities) {
    return SolveWarnings.of(
        protocol.problem, protocol.experiment.scheduled(), measures, sensitivities);
  }

  public void sample(RowListener listener) {
    warnings(List.of()).forEach(listener::warning);
    ExperimentCourse course = new ExperimentCourse(protocol, options.progress());
    Legs legs = new Legs(course, options.end(), options.tolerance());

    Probe first = probe(protocol.phases.first());
    boolean isSmooth = protocol.experiment.isSchedule() && !protocol.hasSwitchesInRates();
    boolean alike =
        (first.isPlain || isSmooth)
            && protocol.phases.values().stream()
                .allMatch(p -> Arrays.equals(probe(p).variables, first.variables));
    Solver.sample(
            legs,
            options,
            alike ? first.variables : Indices.range(course.phases().first().dimension()),
            (time, x) -> {
              Probe probe = probe(course.situation());
              listener.row(time, alike ? probe.read(time, x) : probe.readState(time, x, legs));
            })
        .warning(protocol.problem.readout()::variables)
        .ifPresent(listener::warning);
  }

  public List<Peak> peaks() {
    ExperimentCourse course = new ExperimentCourse(protocol, options.progress());
    double end = options.end();
    Legs legs = new Legs(course, end, options.tolerance());
    boolean areSums =
        protocol.problem.full().functions().isEmpty() && protocol.problem.full().legend().isEmpty();
    PeakSearch search =
        new PeakSearch(
            legs, protocol.hasSwitchesInRates(), areSums ? columns.size() : 0, names.size());
    legs.onStart((state, time) -> search.see(time, probe(course.situation()), state));
    int[] percent = {0};
    Solver.steps(
        legs,
        step -> {
          search.see(step, probe(course.situation()));
          if ((int) (step.end() / end * 100) > percent[0]) {
            percent[0] = (int) (step.end() / end * 100);
            options.progress().progress("finding peaks", step.end() / end);
          }
          return true;
        });
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Peak(names.get(i), search.times[i], search.values[i] + 0.0))
        .toList();
  }
}
