package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.chain.internal.FluidRisks;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.agents.AgentProcess;
import dev.fepa.chain.internal.agents.AgentRisks;
import dev.fepa.chain.internal.reactions.ReactionProcess;
import dev.fepa.chain.internal.reactions.ReactionRisks;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Turns a system, and the changes of rate that some options hold, into chains. This is the one
 * place that knows the kinds of system.
 */
final class JumpProcesses {
  private JumpProcesses() {}

  /** A lumping that has no chain still has risks, so each is made only when it is asked for. */
  private record Makers(Supplier<JumpProcess> process, Supplier<FluidRisks> risks) {}

  private static Makers makers(Problem system) {
    Readout base = system.readout().base();
    if (base instanceof ModelReadout model) {
      return new Makers(() -> new AgentProcess(system, model), () -> new AgentRisks(model));
    }
    ReactionReadout network = (ReactionReadout) base;
    return new Makers(() -> new ReactionProcess(system, network), () -> new ReactionRisks(network));
  }

  /** The chain of a system, unless that is lumped in a way that does not hold for the chain. */
  static JumpProcess of(Problem system) {
    checkArgument(
        system.isFull() || system.readout().base() == system.readout(),
        "This system is derived from a lumping, and has no Markov chain. Use the full system");
    return makers(system).process.get();
  }

  static FluidRisks risks(Problem system) {
    return makers(system).risks.get();
  }

  /** Refuses a system with events of its own, on behalf of an analysis. */
  static void checkNoEvents(Problem system, String analysis) {
    checkArgument(
        system.full().events().isEmpty(),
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
    Map<Map<Parameter, Double>, JumpProcess> known = new HashMap<>(Map.of(Map.of(), of(system)));
    return Experiment.of(options)
        .schedule()
        .map(phase -> known.computeIfAbsent(phase, values -> of(system.under(values))));
  }
}
