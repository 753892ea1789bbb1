package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.jumps.Walker;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A quick lower bound on a chain's states, so that one far too large is refused unlisted. */
final class StateCount {
  private static final int JUMPS = 2000;

  private StateCount() {}

  /**
   * Takes a state that a short walk reaches. Where n agents can move on without a partner, any
   * number of them may, which gives n + 1 states, and each atom chooses apart from the others.
   */
  static double atLeast(FlowSystem network) {
    Walker walker = new AgentWalker(network);
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0;
        i < JUMPS && walker.totalRate() > 0 && Double.isFinite(walker.totalRate());
        i++) {
      walker.jump(random);
    }
    Flows flows = network.flows;
    int[] atomOf = network.components();
    double[] free = new double[atomOf.length];
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      if (flows.context[k] == 0 && flows.rate[k] > 0 && source != flows.target[k]) {
        free[atomOf[source]] = Math.max(free[atomOf[source]], walker.state()[source]);
      }
    }
    return Arrays.stream(free).reduce(1, (product, count) -> product * (count + 1));
  }
}
