package dev.fepa.chain.internal.simulate;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean and variance over a set of runs of each of some numbers, or <i>cells</i>. It is
 * immutable.
 *
 * <p>Floating-point sums depend on their order. So runs are only ever combined along one fixed
 * binary tree over their numbers, by the pairwise update of Chan, Golub and LeVeque (1983), and a
 * tally keeps the largest complete subtrees. However a set of runs was split up, its tally is the
 * same to the last bit.
 */
public final class Tally {
  /** In the order of their runs. */
  private final List<Subtree> subtrees;

  private final Subtree whole;

  /**
   * Runs from {@code first} on, with each cell's sum and its sum of squared deviations.
   *
   * @param squares empty for a single run
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Subtree(int first, int count, double[] sum, double[] squares) {

    double squares(int cell) {
      return count == 1 ? 0 : squares[cell];
    }

    Subtree then(Subtree later) {
      double weight = (double) count * later.count / (count + later.count);
      double[] sums = new double[sum.length];
      double[] deviations = new double[sum.length];
      for (int i = 0; i < sums.length; i++) {
        double gap = sum[i] / count - later.sum[i] / later.count;
        sums[i] = sum[i] + later.sum[i];
        deviations[i] = squares(i) + later.squares(i) + weight * gap * gap;
      }
      return new Subtree(first, count + later.count, sums, deviations);
    }
  }

  private Tally(NavigableMap<Integer, Subtree> byFirstRun) {
    subtrees = List.copyOf(byFirstRun.values());
    whole = subtrees.stream().reduce(Subtree::then).orElseThrow();
  }

  /** Makes the runs, each of which gives a new array of cells. */
  static Tally of(
      RunRange runs,
      Supplier<RunRange.Worker<double[]>> workers,
      String task,
      ProgressListener progress) {
    NavigableMap<Integer, Subtree> found = new TreeMap<>();
    double[] none = {};
    runs.forEach(
        workers, (cells, run) -> add(found, new Subtree(run, 1, cells, none)), task, progress);
    return new Tally(found);
  }

  /** The tally of both sets of runs, which must have none in common. */
  Tally merge(Tally other) {
    NavigableMap<Integer, Subtree> found = new TreeMap<>();
    subtrees.forEach(subtree -> add(found, subtree));
    other.subtrees.forEach(subtree -> add(found, subtree));
    return new Tally(found);
  }

  private static void add(NavigableMap<Integer, Subtree> found, Subtree added) {
    Map.Entry<Integer, Subtree> before = found.lowerEntry(added.first + added.count);
    if (before != null) {
      checkArgument(
          before.getKey() + before.getValue().count <= added.first,
          "Both results hold run %s. Merge ranges that do not overlap",
          Math.max(before.getKey(), added.first));
    }
    Subtree subtree = added;
    while (true) {
      Subtree sibling = found.get(subtree.first ^ subtree.count);
      if (sibling == null || sibling.count != subtree.count) {
        found.put(subtree.first, subtree);
        return;
      }
      found.remove(sibling.first);
      subtree = sibling.first < subtree.first ? sibling.then(subtree) : subtree.then(sibling);
    }
  }

  /** Writes the stable form: each range of runs, with its sums and squared deviations. */
  void write(FormWriter out) {
    out.list(
        subtrees, s -> out.integer(s.first).integer(s.count).numbers(s.sum).numbers(s.squares));
  }

  static Tally read(FormReader in, int cells) {
    NavigableMap<Integer, Subtree> found = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      int first = in.index(Integer.MAX_VALUE);
      int count = in.index(Integer.MAX_VALUE);
      checkArgument(Integer.bitCount(count) == 1 && first % count == 0, "Its runs are no subtree");
      add(found, new Subtree(first, count, in.numbers(cells), in.numbers(count == 1 ? 0 : cells)));
    }
    return new Tally(found);
  }

  int runs() {
    return whole.count;
  }

  double mean(int cell) {
    return whole.sum[cell] / whole.count;
  }

  /** The unbiased estimate of a cell's variance between runs. It is NaN for a single run. */
  double variance(int cell) {
    return whole.squares(cell) / (whole.count - 1);
  }

  /** The means and standard deviations of a range of cells. */
  MeansAndDeviations moments(int from, int to) {
    return new MeansAndDeviations(
        IntStream.range(from, to).mapToDouble(this::mean).toArray(),
        IntStream.range(from, to).mapToDouble(cell -> Math.sqrt(variance(cell))).toArray());
  }

  /**
   * What stands for the standard deviation in the interval of a ratio of two means, by the delta
   * method. A third cell holds the product of the two.
   */
  double spreadOfRatio(int top, int bottom, int product) {
    double ratio = mean(top) / mean(bottom);
    double covariance = (mean(product) - mean(top) * mean(bottom)) * runs() / (runs() - 1);
    double variance = variance(top) - 2 * ratio * covariance + ratio * ratio * variance(bottom);
    return Math.sqrt(Math.max(0, variance)) / Math.abs(mean(bottom));
  }

  /** The mean of the square of a cell. */
  double meanSquare(int cell) {
    return whole.squares(cell) / whole.count + mean(cell) * mean(cell);
  }

  /** What turns a standard deviation between that many runs into half of a 95% interval. */
  public static double intervalFactor(int runs) {
    return runs < 2
        ? Double.NaN
        : new TDistribution(runs - 1).inverseCumulativeProbability(0.975) / Math.sqrt(runs);
  }
}
