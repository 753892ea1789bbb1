package dev.fepa.chain.internal.exact;

import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.Arrays;

/**
 * The most that each variable may be in a listed state. A model's agents are conserved, so it never
 * meets its caps. A network can have states without end: it is cut off, and the caps are raised
 * until a negligible probability passes them (Munsky and Khammash, J. Chem. Phys. 2006).
 */
final class Caps {
  /** The probability that may pass the caps, all together. */
  static final double NEGLIGIBLE = 1e-11;

  private Caps() {}

  static double[] first(Timeline<JumpProcess> phases) {
    double[] caps = new double[phases.first().initial().length];
    for (JumpProcess chain : phases.values()) {
      double[] own = chain.caps();
      Arrays.setAll(caps, v -> Math.max(caps[v], own[v]));
    }
    return caps;
  }

  /** Doubles the caps that too much has passed, and says whether there were any. */
  static boolean raise(double[] caps, double[] passed) {
    if (Arrays.stream(passed).sum() <= NEGLIGIBLE) {
      return false;
    }
    for (int v = 0; v < caps.length; v++) {
      if (passed[v] > NEGLIGIBLE / (2 * caps.length)) {
        caps[v] = 2 * caps[v] + 1;
        if (caps[v] > 0x1p53) {
          throw StateSpace.tooLarge("has a population beyond 2^53");
        }
      }
    }
    return true;
  }
}
