package dev.fepa.chain.internal.exact;

import dev.fepa.chain.internal.AgentProcess;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.simulate.Walker;
import dev.fepa.ode.internal.network.Network;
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
  static double atLeast(JumpProcess process) {
    if (!(process instanceof AgentProcess agents)) {
      return 1;
    }
    Walker walker = Walker.of(process);
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0;
        i < JUMPS && walker.totalRate() > 0 && Double.isFinite(walker.totalRate());
        i++) {
      walker.jump(random);
    }
    Network.Flows flows = agents.network.flows;
    int[] atomOf = agents.network.components();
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
