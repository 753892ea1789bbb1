package dev.fepa.ode.internal.jumps;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** A state of a chain that draws its own jumps. It knows nothing of time, and serves one thread. */
public interface Walker {

  /** Goes on from this state, with these rates of its flows or reactions. It takes linear time. */
  void restart(double[] state, double[] rates);

  /** The present state, which changes in place and must not be written. */
  double[] state();

  /** The sum of the rates of all jumps. */
  double totalRate();

  /** Makes one jump, in proportion to its rate. The total must be above 0 and finite. */
  default void jump(SplittableRandom random) {
    fire(draw(random), random);
  }

  /**
   * The first half of a jump: draws a <i>channel</i> in proportion to its rate. That is a reaction,
   * or what a model does with no partner above it.
   */
  int draw(SplittableRandom random);

  /** The second half. The channel's rate must be above 0. */
  void fire(int channel, SplittableRandom random);

  int channels();

  /** The channel whose rate a flow with a law has a part in, or −1. */
  int channelOf(int flow);

  double rateOf(int channel);

  /** Changes the rate of a flow with a law. It may write the rates of the last restart. */
  void setRate(int flow, double rate);

  /** Names each variable that the last jump may have changed. */
  void forEachMoved(IntConsumer variables);
}
