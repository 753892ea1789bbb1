package dev.fepa.lump.internal.bounds;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A linear system during one step, whose inputs are bounded in terms of its own outputs or others'.
 */
final class Loop {
  private static final int MAX_ROUNDS = 8;
  private static final double INFLATION = 1.01;

  /** Makes the test for closure a strict inequality, for every output that is not always 0. */
  private static final double STRICTNESS = 1.0001;

  private final LinearStep.Reach reach;
  private final UnaryOperator<double[]> inputRule;
  private double[] peaks;
  private double[] inputs = new double[0];

  /** The rule bounds each input for as long as all loops stay within their {@link #peaks()}. */
  Loop(LinearStep.Reach reach, UnaryOperator<double[]> inputRule) {
    this.reach = reach;
    this.inputRule = inputRule;
    peaks = Matrices.scaled(INFLATION, reach.atStart());
  }

  /**
   * A guess at the largest absolute value of each output, and a bound once the loops are closed.
   */
  double[] peaks() {
    return peaks;
  }

  /** Holds the state at the end of the step, once the loops are closed. */
  Zonotope end() {
    return reach.end(inputs);
  }

  /**
   * Looks for peaks Y that prove themselves: inputs within the rules' bounds for Y lead to peaks Y′
   * &lt; Y. Were there a first time at which some true output reached Y, the inputs would have kept
   * to their bounds until then, and that output to Y′. So there is no such time, and Y′ holds too.
   *
   * @return false if none were found, when a shorter step may help
   */
  static boolean close(List<Loop> loops) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      loops.forEach(Loop::boundInputs);
      List<double[]> next = loops.stream().map(loop -> loop.reach.peaks(loop.inputs)).toList();
      boolean closed = true;
      for (int i = 0; i < loops.size(); i++) {
        closed &= loops.get(i).exceeds(next.get(i));
      }
      for (int i = 0; i < loops.size(); i++) {
        loops.get(i).peaks = closed ? next.get(i) : loops.get(i).raisedTo(next.get(i));
      }
      if (closed) {
        loops.forEach(Loop::boundInputs);
        return true;
      }
    }
    return false;
  }

  private void boundInputs() {
    inputs = inputRule.apply(peaks);
  }

  /** False for NaN and for an overflow. */
  private boolean exceeds(double[] next) {
    for (int i = 0; i < next.length; i++) {
      if (!(STRICTNESS * next[i] <= peaks[i] && Double.isFinite(peaks[i]))) {
        return false;
      }
    }
    return true;
  }

  private double[] raisedTo(double[] next) {
    double[] raised = new double[next.length];
    for (int i = 0; i < next.length; i++) {
      raised[i] = Math.max(peaks[i], INFLATION * next[i]);
    }
    return raised;
  }
}
