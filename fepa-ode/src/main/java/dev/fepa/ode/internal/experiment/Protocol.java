package dev.fepa.ode.internal.experiment;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.Event.Change;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Node;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An {@link Experiment} on one system, checked and compiled. It is immutable. A change at a given
 * time is treated as an event with no condition.
 */
public final class Protocol {
  /** With its names resolved, and the system's own events. */
  public final Experiment experiment;

  /** The system as it is solved, which has the columns of the one that was given. */
  public final Problem problem;

  /** What holds under the scheduled changes alone. */
  public final Timeline<Situation> phases;

  /** The system before any change. */
  final Problem given;

  /** The events, and then the changes at given times. */
  final List<Action> actions = new ArrayList<>();

  /** By event. */
  public final SystemFormulas conditions;

  /** The delays, priorities and values. */
  public final SystemFormulas numbers;

  /**
   * An event whose formulas are among the {@link #numbers}: its delay, its priority, and the value
   * of each change, from that number on.
   *
   * @param variables by change: those that it sets, if it is to a population
   * @param time when it is due, or NaN if its condition decides
   */
  public record Action(Event event, int delay, List<int[]> variables, double time) {
    int priority() {
      return delay + 1;
    }

    public int value(int change) {
      return delay + 2 + change;
    }

    /** For a message. */
    public String name() {
      return !Double.isNaN(time)
          ? "the change of " + ParameterSpec.of(event.changes().get(0).target()).brief()
          : event.name().isEmpty()
              ? "the event at " + event.condition()
              : "the event " + event.name();
    }
  }

  /**
   * Compiles the experiment.
   *
   * @throws IllegalArgumentException if it names what the system lacks, or its lumping has merged
   */
  public Protocol(Problem given, Experiment asked) {
    this.given = given;
    experiment = asked.on(given);
    Timeline<Map<Parameter, Double>> schedule = experiment.scheduled();
    problem = given.following(schedule);
    Timeline<Problem> problems = problem.through(schedule);
    phases = problems.mapPhases(p -> new Situation(given, problems.get(p), schedule.get(p)));
    List<Formula> formulas = new ArrayList<>();
    experiment.events().forEach(event -> add(event, Double.NaN, formulas));
    if (!experiment.isSchedule()) {
      for (Experiment.Timed timed : experiment.inOrder()) {
        add(Event.when(Formula.ONE, Formula.ZERO, List.of(timed.change())), timed.time(), formulas);
      }
    }
    conditions =
        compile(
            experiment.events().stream()
                .map(e -> Formula.apply(Operator.UNEQUAL, e.condition(), Formula.ZERO))
                .toList());
    numbers = compile(formulas);
    int own = experiment.events().size() - asked.events().size();
    for (int e = 0; e < asked.events().size(); e++) {
      checkCompares(own + e, asked.events().get(e).condition());
    }
    // Resolving the inputs refuses those that the system cannot give.
    conditions.inputs(problem.readout());
    numbers.inputs(problem.readout());
  }

  private SystemFormulas compile(List<Formula> formulas) {
    return formulas.isEmpty() ? SystemFormulas.NONE : new SystemFormulas(given.full(), formulas);
  }

  public boolean hasSwitchesInRates() {
    return problem.dynamics().laws().graph.switches.length > 0;
  }

  /** What a message calls a variable. */
  String nameOf(int variable) {
    return problem.readout().variables().get(variable);
  }

  /** Whether a condition on the state may turn while the state stays as it is. */
  public boolean mixesClockAndState() {
    Graph graph = conditions.graph;
    BitSet timed =
        graph.readersOf(IntStream.range(graph.firstOfClock, graph.firstOfState).toArray());
    return Arrays.stream(graph.switches).skip(graph.clockSwitches).anyMatch(timed::get)
        || (problem.dynamics().laws().followsClock() && conditions.readsFluxes());
  }

  /** A quantity alone would be true whenever it is not 0, which is seldom what was meant. */
  private void checkCompares(int event, Formula asked) {
    Graph graph = conditions.graph;
    checkArgument(
        graph.nodes.get(graph.roots[event]).operands().stream()
            .anyMatch(
                n ->
                    graph.nodes.get(n) instanceof Node.Apply apply
                        && apply.operator().isCondition()),
        "The condition %s compares nothing. Write one such as %s > 100",
        asked,
        asked);
  }

  private void add(Event event, double time, List<Formula> formulas) {
    actions.add(
        new Action(
            event,
            formulas.size(),
            event.changes().stream().map(this::variablesOf).toList(),
            time));
    formulas.add(event.delay());
    formulas.add(Objects.requireNonNullElse(event.priority(), Formula.ZERO));
    event.changes().forEach(change -> formulas.add(change.value()));
  }

  private int[] variablesOf(Change change) {
    if (!Experiment.movesAgents(change)) {
      given.full().variation().check(change.target(), 0);
      return new int[0];
    }
    return problem.variablesToDose(ParameterSpec.of(change.target()).states());
  }
}
