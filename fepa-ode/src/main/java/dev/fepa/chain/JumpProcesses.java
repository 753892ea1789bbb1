package dev.fepa.chain;

import dev.fepa.Parameter;
import dev.fepa.chain.internal.ChainPhase;
import dev.fepa.chain.internal.FluidRisks;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.agents.AgentProcess;
import dev.fepa.chain.internal.agents.AgentRisks;
import dev.fepa.chain.internal.reactions.ReactionProcess;
import dev.fepa.chain.internal.reactions.ReactionRisks;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.solve.Stage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Turns a system, and the changes of rate that some options hold, into chains. This is the one
 * place that knows the kinds of system.
 */
final class JumpProcesses {
  private JumpProcesses() {}

  /** A lumping that has no chain still has risks, so each is made only when it is asked for. */
  private record Makers(Supplier<JumpProcess> process, Supplier<FluidRisks> risks) {}

  private static Optional<Makers> makers(Problem system) {
    if (system.readout() instanceof ModelReadout model) {
      return Optional.of(new Makers(() -> new AgentProcess(model), () -> new AgentRisks(model)));
    }
    if (system.readout() instanceof ReactionReadout network) {
      return Optional.of(
          new Makers(
              () -> new ReactionProcess(system.dynamics(), network),
              () -> new ReactionRisks(network)));
    }
    return Optional.empty();
  }

  /** The chain of a system, unless that is lumped in a way that does not hold for the chain. */
  static JumpProcess of(Problem system) {
    return makers(system)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "This system is derived from a lumping, and has no Markov chain. Use the full system"))
        .process
        .get();
  }

  static Optional<FluidRisks> risks(Problem system) {
    return makers(system).map(makers -> makers.risks.get());
  }

  static List<ChainPhase> phases(Problem system, SolveOptions options) {
    Map<Map<Parameter, Double>, JumpProcess> known = new HashMap<>(Map.of(Map.of(), of(system)));
    List<Stage> stages = options.schedule();
    return (stages.isEmpty() ? List.of(new Stage(0, Map.of())) : stages)
        .stream()
            .map(
                stage ->
                    new ChainPhase(
                        stage.start(),
                        known.computeIfAbsent(stage.values(), values -> of(system.under(values)))))
            .toList();
  }
}
