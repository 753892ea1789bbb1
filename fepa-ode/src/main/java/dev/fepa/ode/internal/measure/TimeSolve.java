package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Peak;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.MeasureKind;
import dev.fepa.ode.internal.problem.Probe;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One solve of a problem over time, in which each phase is read with its own rates. */
public final class TimeSolve {
  private final Problem problem;
  private final SolveOptions options;
  private final List<Measure> measures;
  private final int columns;
  private final List<String> names;
  private final IntFunction<List<String>> statesOf;
  private final Timeline<Dynamics> phases;
  private final Timeline<Probe> probes;

  /** Refuses what the problem cannot give, before anything is solved. */
  public TimeSolve(
      Problem solved, SolveOptions options, List<String> columns, List<Measure> measures) {
    problem = solved.following(options.timeline());
    this.options = options;
    this.measures = measures;
    this.columns = columns.size();
    names = new ArrayList<>(columns);
    for (Measure measure : measures) {
      checkArgument(
          measure.kind() != MeasureKind.RESPONSE_TIME,
          "Little's law gives %s only in a steady state. Ask for that, or for a passage time",
          measure.brief());
      names.add(measure.toString());
    }
    // A trajectory keeps this, so it must not hold on to the phases.
    List<String> all = names;
    int states = columns.size();
    Readout readout = solved.readout();
    statesOf = i -> i < states ? readout.statesOf(all.get(i)) : List.of(all.get(i));
    Timeline<Problem> problems = problem.through(options.timeline());
    phases = problems.map(Problem::dynamics);
    probes = problems.map(phase -> phase.readout().probe(columns, measures));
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
    return SolveWarnings.of(problem, options.timeline(), measures, sensitivities);
  }

  public void sample(RowListener listener) {
    warnings(List.of()).forEach(listener::warning);
    int[] first = probes.first().variables;
    boolean alike = probes.values().stream().allMatch(p -> Arrays.equals(p.variables, first));
    Solver.sample(
            phases,
            options,
            alike ? first : Indices.range(phases.first().dimension()),
            (time, x) -> {
              Probe probe = probes.at(time);
              listener.row(time, alike ? probe.read(time, x) : probe.readState(time, x));
            })
        .warning(problem.readout()::variables)
        .ifPresent(listener::warning);
  }

  public List<Peak> peaks() {
    Dynamics first = phases.first();
    double end = options.end();
    PeakSearch search = new PeakSearch(first, columns, names.size() - columns);
    search.see(0, probes.first().readState(0, first.initial()));
    int[] percent = {0};
    Solver.steps(
        phases,
        end,
        options.tolerance(),
        step -> {
          search.see(step, probes.at(step.start()));
          if (step.end() == end) {
            search.see(end, search.row(step, probes.at(end), end));
          }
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
