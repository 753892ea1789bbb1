package dev.fepa.chain.internal;

import java.util.SplittableRandom;

/** A state of a chain that draws its own jumps. It knows nothing of time, and serves one thread. */
public interface Walker {

  /** Goes on from this state, with these rates of its flows or reactions. It takes linear time. */
  void restart(double[] state, double[] rates);

  /** The present state, which changes in place and must not be written. */
  double[] state();

  /** The sum of the rates of all jumps. */
  double totalRate();

  /** Makes one jump, in proportion to its rate. The total must be above 0 and finite. */
  void jump(SplittableRandom random);
}
