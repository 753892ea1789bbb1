package dev.fepa.lump.internal.bounds.step;

import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Linear systems during one step, whose inputs are bounded in terms of all their outputs.
 *
 * @param inputRule from the peaks of each system's outputs to the bounds of each one's inputs
 */
public record FeedbackLoop(List<LinearStep.Reach> systems, UnaryOperator<double[][]> inputRule) {
  private static final int MAX_ROUNDS = 16;
  private static final double INFLATION = 1.01;

  /** Makes the test for closure a strict inequality, for every output that is not always 0. */
  private static final double STRICTNESS = 1.0001;

  /**
   * Looks for peaks Y that prove themselves: inputs within the rule's bounds for Y lead to peaks Y′
   * &lt; Y. Were there a first time at which some true output reached Y, the inputs would have kept
   * to their bounds until then, and that output to Y′. So there is no such time, and Y′ holds too.
   *
   * @return Y′ by system, or nothing if none were found, when a shorter step may help
   */
  public Optional<double[][]> close() {
    double[][] peaks = new double[systems.size()][];
    Arrays.setAll(peaks, i -> Matrices.scaled(INFLATION, systems.get(i).atStart()));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[][] inputs = inputRule.apply(peaks);
      double[][] next = new double[peaks.length][];
      boolean closed = true;
      for (int i = 0; i < next.length; i++) {
        next[i] = systems.get(i).peaks(inputs[i]);
        for (int j = 0; j < next[i].length; j++) {
          // False for NaN and for an overflow.
          closed &= STRICTNESS * next[i][j] <= peaks[i][j] && Double.isFinite(peaks[i][j]);
          peaks[i][j] = Math.max(peaks[i][j], INFLATION * next[i][j]);
        }
      }
      if (closed) {
        return Optional.of(next);
      }
    }
    return Optional.empty();
  }

  /** By system, a set of that richness that holds it at the end, given peaks that are proved. */
  public List<Zonotope> ends(double[][] peaks, int richness) {
    double[][] inputs = inputRule.apply(peaks);
    return IntStream.range(0, inputs.length)
        .mapToObj(i -> systems.get(i).end(inputs[i], richness))
        .toList();
  }
}
