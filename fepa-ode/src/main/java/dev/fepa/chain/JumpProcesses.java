package dev.fepa.chain;

import dev.fepa.Parameter;
import dev.fepa.chain.internal.ChainPhase;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.solve.Stage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a system, and the changes of rate that some options hold, into chains. */
final class JumpProcesses {
  private JumpProcesses() {}

  static JumpProcess of(FluidSystem system) {
    return JumpProcess.of(system.dynamics(), system.readout());
  }

  static List<ChainPhase> phases(FluidSystem system, SolveOptions options) {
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
