package dev.fepa.chain.internal.exact;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Solves πQ = 0 for an irreducible chain: with sparse factors where they are cheap, and else by
 * sweeps.
 *
 * <p>An iteration that has stopped moving may only be stuck between two sets of states that the
 * chain seldom crosses between. So two different guesses are improved side by side, and nothing is
 * returned until they agree.
 */
final class Stationary {
  private static final String TASK = "settling the chain";
  private static final double AGREEMENT = 1e-10;

  private Stationary() {}

  /**
   * The stationary distribution. It is accurate as it is, and also when weighted by the given rates
   * and scaled to add up to 1 again.
   */
  static double[] solve(RateMatrix matrix, double[] rates, ProgressListener progress) {
    if (matrix.states() == 1) {
      return new double[] {1};
    }
    Optional<StationaryMethod> direct = InverseIteration.of(matrix);
    return solve(direct.orElseGet(() -> new GaussSeidel(matrix)), rates, progress);
  }

  static double[] solve(StationaryMethod method, double[] rates, ProgressListener progress) {
    double[] even = new double[rates.length];
    double[] sloped = new double[rates.length];
    Arrays.fill(even, 1);
    Arrays.setAll(sloped, s -> 1 / (s + 1.0));
    normalise(even);
    normalise(sloped);
    double done = 0;
    for (int round = 0; round < method.patience(); round++) {
      Checks.notInterrupted();
      double[] before = even.clone();
      for (double[] guess : new double[][] {even, sloped}) {
        method.improve(guess);
        normalise(guess);
      }
      double gap = Math.max(distance(even, sloped, rates), distance(even, before, rates));
      if (gap <= AGREEMENT) {
        progress.progress(TASK, 1);
        return even;
      }
      done = gap < 1 ? Math.max(done, Math.log(gap) / Math.log(AGREEMENT)) : done;
      progress.progress(TASK, done);
    }
    throw new ArithmeticException(
        "The steady state of the exact chain could not be found: it passes too seldom between some"
            + " of its states. Solve or simulate it over time instead");
  }

  private static void normalise(double[] distribution) {
    Arrays.setAll(distribution, s -> Math.max(0, distribution[s]));
    double total = Arrays.stream(distribution).sum();
    Arrays.setAll(distribution, s -> distribution[s] / total);
  }

  private static double distance(double[] a, double[] b, double[] rates) {
    double flowOfA = Vectors.dot(a, rates);
    double flowOfB = Vectors.dot(b, rates);
    double sum = 0;
    for (int s = 0; s < a.length; s++) {
      sum += Math.abs(a[s] - b[s]) + rates[s] * Math.abs(a[s] / flowOfA - b[s] / flowOfB);
    }
    return sum;
  }
}
