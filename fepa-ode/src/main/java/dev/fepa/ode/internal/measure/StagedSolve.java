package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Peak;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Phase;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.solve.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One solve of a system through the stages of its schedule, each read with its own rates. */
public final class StagedSolve {
  private final FluidSystem system;
  private final SolveOptions options;
  private final int columns;
  private final List<String> names;
  private final IntFunction<List<String>> statesOf;
  private final List<Phase> phases = new ArrayList<>();

  /** By the start of their stages. */
  private final NavigableMap<Double, Probe> probes = new TreeMap<>();

  /** Refuses what the system cannot give, before anything is solved. */
  public StagedSolve(
      FluidSystem solved, SolveOptions options, List<String> columns, List<Measure> measures) {
    system = solved.following(options);
    this.options = options;
    this.columns = columns.size();
    names = new ArrayList<>(columns);
    for (Measure measure : measures) {
      checkArgument(
          measure.kind() != MeasureKind.RESPONSE_TIME,
          "Little's law gives %s only in a steady state. Use steadyState().value(...)",
          measure.brief());
      names.add(measure.toString());
    }
    // A trajectory keeps this, so it must not hold on to the stages.
    List<String> all = names;
    int states = columns.size();
    statesOf = i -> i < states ? solved.statesOf(all.get(i)) : List.of(all.get(i));
    List<Stage> schedule = options.schedule();
    Map<Map<Parameter, Double>, FluidSystem> systems = new HashMap<>(Map.of(Map.of(), system));
    for (Stage stage : schedule.isEmpty() ? List.of(new Stage(0, Map.of())) : schedule) {
      Checks.notInterrupted();
      FluidSystem staged = systems.computeIfAbsent(stage.values(), system::under);
      phases.add(new Phase(stage.start(), staged.dynamics()));
      probes.put(stage.start(), staged.readout().probe(columns, measures));
    }
  }

  /** The names of the columns, then of the measures. */
  public List<String> names() {
    return names;
  }

  /** What each of the {@link #names()} adds up, by position. */
  public IntFunction<List<String>> statesOf() {
    return statesOf;
  }

  private Probe probeAt(double time) {
    return Objects.requireNonNull(probes.floorEntry(time)).getValue();
  }

  public void sample(RowListener listener) {
    int[] first = probeAt(0).variables;
    boolean alike = probes.values().stream().allMatch(p -> Arrays.equals(p.variables, first));
    Solver.sample(
            phases,
            options,
            alike ? first : Indices.range(system.getDimension()),
            (time, x) ->
                listener.row(time, alike ? probeAt(time).read(x) : probeAt(time).readState(x)))
        .warning(system::variables)
        .ifPresent(listener::warning);
  }

  public List<Peak> peaks() {
    Dynamics first = phases.get(0).dynamics();
    double end = options.end();
    PeakSearch search = new PeakSearch(first, columns, names.size() - columns);
    search.see(0, probeAt(0).readState(first.initial()));
    int[] percent = {0};
    Solver.steps(
        phases,
        end,
        options.tolerance(),
        step -> {
          search.see(step, probeAt(step.start()));
          if (step.end() == end) {
            search.see(end, search.row(step, probeAt(end), end));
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
