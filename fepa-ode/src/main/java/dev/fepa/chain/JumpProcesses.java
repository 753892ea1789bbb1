package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import java.util.HashMap;
import java.util.Map;

/** The chains of a system under some options, and the refusal of what an analysis cannot follow. */
final class JumpProcesses {
  private JumpProcesses() {}

  /** Refuses a system with events of its own, on behalf of an analysis. */
  static void checkNoEvents(Problem system, String analysis) {
    checkArgument(
        system.events().isEmpty(),
        "%s cannot follow this network's events. Simulate it over time",
        analysis);
  }

  /** Refuses a chain whose rates or events never let it forget the time. */
  static void checkHasLongRun(Problem system, JumpProcess chain) {
    checkNoEvents(system, "A steady state");
    chain.laws().checkTimeless("A steady state", "Solve or simulate over time instead");
  }

  /** The chain in each phase, for an analysis that can follow only new rates at given times. */
  static Timeline<JumpProcess> phases(Problem system, SolveOptions options, String analysis) {
    checkNoEvents(system, analysis);
    checkArgument(
        Experiment.of(options).isSchedule(),
        "%s can follow only new numbers for rates at given times. Simulation also serves doses, changes by a formula, conditions and a steady start",
        analysis);
    Map<Map<Parameter, Double>, JumpProcess> known =
        new HashMap<>(Map.of(Map.of(), system.jumps()));
    return Experiment.of(options)
        .schedule()
        .map(phase -> known.computeIfAbsent(phase, values -> system.under(values).jumps()));
  }
}
