package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.fepa.Parameter;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.Event.Change;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a caller does to a system during a solve. It is immutable.
 *
 * @param changes in the order in which they were given
 * @param end a change after this has no effect
 */
public record Experiment(
    List<Timed> changes, List<Event> events, boolean startsSteady, double end) {
  public record Timed(double time, Change change) {
    /**
     * Whether it gives a number to a rate or a parameter, so that its effect is known beforehand.
     */
    public boolean isScheduled() {
      return !change.adds() && change.value().isConstant() && !movesAgents(change);
    }

    public double number() {
      return change.value().value(name -> 0);
    }
  }

  public Experiment {
    changes = ImmutableList.copyOf(changes);
    events = ImmutableList.copyOf(events);
  }

  /** The experiment behind some options. */
  public static Experiment of(Facade<Experiment> options) {
    return Facades.open(options);
  }

  /** Whether the change is to a population. */
  public static boolean movesAgents(Change change) {
    return ParameterSpec.of(change.target()).kind() == ParameterKind.POPULATION;
  }

  /** The changes up to the end, by time. */
  public List<Timed> inOrder() {
    return changes.stream()
        .filter(c -> c.time <= end)
        .sorted(Comparator.comparing(Timed::time))
        .toList();
  }

  /** Whether the {@link #scheduled()} part is all of it. */
  public boolean isSchedule() {
    return events.isEmpty()
        && !startsSteady
        && changes.stream().allMatch(c -> c.time > end || c.isScheduled());
  }

  /**
   * The parameters that scheduled changes have given values, in each phase up to the end. The first
   * phase starts at 0, and the last may start at the very end.
   */
  public Timeline<Map<Parameter, Double>> scheduled() {
    SortedMap<Double, Map<Parameter, Double>> phases = new TreeMap<>(Map.of(0.0, Map.of()));
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (Timed timed : inOrder()) {
      if (timed.isScheduled()) {
        values.put(timed.change.target(), timed.number());
        phases.put(timed.time, ImmutableMap.copyOf(values));
      }
    }
    return Timeline.of(phases);
  }

  /**
   * The {@link #scheduled()} part, for an analysis that can follow no more than that.
   *
   * @throws IllegalArgumentException if there is more
   */
  public Timeline<Map<Parameter, Double>> schedule() {
    checkArgument(!startsSteady, "This analysis cannot start from the steady state");
    checkArgument(
        events.isEmpty(), "This analysis cannot follow changes that a condition triggers");
    checkArgument(
        isSchedule(),
        "This analysis cannot follow a dose, or a change by a formula. It takes only new numbers for rates at given times");
    return scheduled();
  }

  /**
   * The same with each name given its meaning in a system, whose own events come first. A target
   * that is no parameter, but a state, becomes its population. A lumping's full system is compiled
   * only if there is a name to resolve.
   */
  public Experiment on(Problem given) {
    if (changes.isEmpty() && events.isEmpty() && given.events().isEmpty()) {
      return this;
    }
    Problem.FullProblem system = given.full();
    return new Experiment(
        changes.stream().map(c -> new Timed(c.time, resolve(c.change, system))).toList(),
        Stream.concat(
                system.events().stream(),
                events.stream()
                    .map(
                        e ->
                            Event.when(
                                system.legend().resolve(e.condition()),
                                system.legend().resolve(e.delay()),
                                e.changes().stream()
                                    .map(change -> resolve(change, system))
                                    .toList())))
            .toList(),
        startsSteady,
        end);
  }

  /** As {@link #on(Problem)}, but an experiment that does nothing stays so, with no system made. */
  public Experiment on(Supplier<Problem.FullProblem> system) {
    return changes.isEmpty() && events.isEmpty() ? this : on(system.get());
  }

  /** What the errors of a system's solve of this experiment are estimated against. */
  public Iterator<Problem> references(Problem system) {
    Experiment resolved = on(system::full);
    Problem ready = system.following(resolved.scheduled());
    return resolved.isSchedule() ? ready.references() : ready.referencesAtAnyValues();
  }

  /** The events, and then each change that is not {@link #scheduled()} as an event. */
  public List<Event> unscheduled() {
    return Stream.concat(
            events.stream(),
            inOrder().stream()
                .filter(timed -> !timed.isScheduled())
                .map(timed -> Event.when(Formula.ONE, Formula.ZERO, List.of(timed.change))))
        .toList();
  }

  private static Change resolve(Change change, Problem.FullProblem system) {
    Formula value = system.legend().resolve(change.value());
    ParameterSpec target = ParameterSpec.of(change.target());
    if (target.kind() == ParameterKind.NAMED) {
      Optional<Formula> unit = system.legend().unit(target.name());
      boolean isState =
          !system.variation(List.of(change.target())).parameters().containsKey(target.name())
              && system.readout().variables().contains(target.name());
      if (unit.isPresent() || isState) {
        return new Change(
            Parameter.population(target.name()),
            value.times(unit.orElse(Formula.ONE)),
            change.adds());
      }
    }
    return new Change(change.target(), value, change.adds());
  }
}
