package dev.fepa.chain.internal.exact;

import dev.fepa.internal.Checks;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Moves a distribution through time by Jensen's method: p(t) = Σ Poisson(k; qt) · p(0) Pᵏ, where P
 * = I + Q/q and q is the largest exit rate. No term is negative, so nothing cancels.
 *
 * <p>A distribution has an entry for each state, and then one for each variable with the
 * probability that it has passed its cap.
 */
final class Uniformisation {
  /** A Poisson weight below this share of the largest is left out. */
  private static final double TAIL = 1e-17;

  /** A state below this probability is dropped, which spares most states of a large chain. */
  private static final double DUST = 1e-30;

  private final RateMatrix matrix;
  private final double[] staying;
  private final double fastest;

  Uniformisation(RateMatrix matrix) {
    this.matrix = matrix;
    double[] exit = matrix.exitRates();
    fastest = Arrays.stream(exit).max().orElse(0);
    staying = Arrays.stream(exit).map(rate -> 1 - rate / fastest).toArray();
  }

  /** About how many products with P a span of time takes. */
  double steps(double span) {
    return fastest * span;
  }

  /** The distribution after a span of time. The listener hears how much of that has passed. */
  double[] advance(double[] start, double span, DoubleConsumer passed) {
    double mean = steps(span);
    if (mean == 0) {
      return start;
    }
    int from = (int) mean;
    double weight = 1;
    for (; from > 0 && weight > TAIL; from--) {
      weight *= from / mean;
    }
    double[] now = start.clone();
    double[] next = new double[now.length];
    double[] sum = new double[now.length];
    double total = 0;
    long work = 0;
    for (int k = 0; k <= mean || weight > TAIL; k++) {
      if (k >= from) {
        for (int s = 0; s < sum.length; s++) {
          sum[s] += weight * now[s];
        }
        total += weight;
        weight *= mean / (k + 1);
      }
      multiply(now, next);
      double[] old = now;
      now = next;
      next = old;
      work += now.length;
      if (work > 1 << 20) {
        work = 0;
        Checks.notInterrupted();
        passed.accept(span * Math.min(1, k / mean));
      }
    }
    for (int s = 0; s < sum.length; s++) {
      sum[s] /= total;
    }
    return sum;
  }

  private void multiply(double[] now, double[] next) {
    int states = staying.length;
    Arrays.fill(next, 0, states, 0);
    System.arraycopy(now, states, next, states, now.length - states);
    double inverse = 1 / fastest;
    for (int s = 0; s < states; s++) {
      if (now[s] > DUST) {
        next[s] += now[s] * staying[s];
        double moving = now[s] * inverse;
        for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
          int target = matrix.target[p];
          next[target < 0 ? states + ~target : target] += moving * matrix.rate[p];
        }
      }
    }
  }
}
