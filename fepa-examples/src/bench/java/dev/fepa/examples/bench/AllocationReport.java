package dev.fepa.examples.bench;

import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.solve.Solver;
import java.util.List;

/** What the solve loop allocates once it has been set up. */
final class AllocationReport {
  private AllocationReport() {}

  static void print() {
    MarkdownTable.start(
        "Solving star(1,000)", "ρ", "Steps", "Bytes allocated after the first step");
    for (Synchronisation rho : List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION)) {
      FlowSystem network = Compilation.of(FlatModel.of(Shape.STAR.model(2000, rho)), rho).network;
      int[] steps = {0};
      double first = Cost.best(20, () -> solve(network, 1, steps)).bytes();
      double all = Cost.best(20, () -> solve(network, Integer.MAX_VALUE, steps)).bytes();
      MarkdownTable.row(rho, steps[0], Math.round(all - first));
    }
  }

  private static int[] solve(FlowSystem network, int limit, int[] steps) {
    steps[0] = 0;
    Solver.steps(new FlowDynamics(network), 100, 1e-8, step -> ++steps[0] < limit);
    return steps;
  }
}
