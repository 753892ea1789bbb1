package dev.fepa.chain.internal.passage;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import dev.fepa.chain.internal.simulate.Tally;
import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The stays that some runs have timed. The stays of one run depend on each other, but the runs are
 * independent. So each estimate is a ratio of two sums over the runs, taken in their order, and its
 * interval comes from the spread between them.
 */
public final class StaySample implements StayDistribution {
  private final NavigableMap<Integer, Timed> byRun;
  private final List<Timed> runs;
  private final double total;

  /** The lengths of one run's stays, in rising order. Each counts with the weight. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Timed(double weight, double[] lengths) {

    double countUpTo(double time) {
      int low = 0;
      int high = lengths.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (lengths[middle] <= time) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    double sum() {
      return Arrays.stream(lengths).sum();
    }
  }

  StaySample(NavigableMap<Integer, Timed> byRun) {
    this.byRun = byRun;
    runs = List.copyOf(byRun.values());
    total = weightedSum(run -> run.lengths.length);
  }

  /** Both samples, which must have no run in common. */
  public StaySample merge(StaySample other) {
    NavigableMap<Integer, Timed> both = new TreeMap<>(byRun);
    other.byRun.forEach(
        (run, timed) ->
            checkArgument(
                both.put(run, timed) == null,
                "Both results hold run %s. Merge ranges that do not overlap",
                run));
    return new StaySample(both);
  }

  /** Writes the stable form: each run, with its weight and its stays. */
  public void write(FormWriter out) {
    out.integer(byRun.size());
    byRun.forEach((run, timed) -> out.integer(run).number(timed.weight).numbers(timed.lengths));
  }

  public static StaySample read(FormReader in) {
    NavigableMap<Integer, Timed> byRun = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      int run = in.index(Integer.MAX_VALUE);
      Timed timed = new Timed(Checks.nonNegative(in.number(), "A weight"), in.numbers());
      checkArgument(
          Comparators.isInOrder(Doubles.asList(timed.lengths), Double::compare),
          "Its stays are out of order");
      checkArgument(byRun.put(run, timed) == null, "It holds run %s twice", run);
    }
    return new StaySample(byRun);
  }

  public int runs() {
    return runs.size();
  }

  @Override
  public double cdf(double time) {
    return perStay(run -> run.countUpTo(time));
  }

  @Override
  public double mean() {
    return perStay(Timed::sum);
  }

  /** Half the 95% interval of the {@link #cdf}. */
  public double cdfInterval(double time) {
    return interval(run -> run.countUpTo(time));
  }

  public double meanInterval() {
    return mean() == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : interval(Timed::sum);
  }

  /** The longer arm of Woodruff's interval (JASA 1952), which inverts that of the cdf. */
  public double quantileInterval(double probability) {
    double quantile = quantile(probability);
    if (quantile == Double.POSITIVE_INFINITY) {
      return quantile;
    }
    // At the longest stay of all the runs agree, but only because they have seen no longer one.
    double margin = cdf(quantile) == 1 ? 1 : cdfInterval(quantile);
    return Double.isNaN(margin)
        ? margin
        : Math.max(
            quantile(probability + margin) - quantile, quantile - quantile(probability - margin));
  }

  private double perStay(ToDoubleFunction<Timed> amount) {
    checkArgument(total > 0, "No agent entered these states in any of the %s runs", runs());
    return weightedSum(amount) / total;
  }

  private double weightedSum(ToDoubleFunction<Timed> amount) {
    double sum = 0;
    for (Timed run : runs) {
      sum += run.weight * amount.applyAsDouble(run);
    }
    return sum;
  }

  private double interval(ToDoubleFunction<Timed> amount) {
    double ratio = perStay(amount);
    double squares = 0;
    for (Timed run : runs) {
      double gap = run.weight * (amount.applyAsDouble(run) - ratio * run.lengths.length) / total;
      squares += gap * gap;
    }
    return Tally.intervalFactor(runs()) * runs() * Math.sqrt(squares / (runs() - 1));
  }
}
