package dev.fepa.chain.internal.simulate;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.ode.SolveOptions;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Moments on a grid of times, from independent runs. It is immutable.
 *
 * <p>The cells of a run are its rows, one after another. A row has the numbers with names, the
 * divisor of each ratio among them, and then each ratio's dividend times its divisor.
 */
public final class TimeCourse {
  /** A tally takes 16 bytes for each cell and each doubling of the runs. */
  private static final int MAX_CELLS = 10_000_000;

  private final int names;

  /** The index of each ratio among the names. */
  private final int[] ratios;

  private final Tally tally;

  private TimeCourse(int names, int[] ratios, Tally tally) {
    this.names = names;
    this.ratios = ratios;
    this.tally = tally;
  }

  public static TimeCourse simulate(
      Supplier<Runner> runners, Observation observation, SolveOptions options, RunRange runs) {
    double[] times = options.times();
    int names = observation.names.size();
    int width = width(names, observation.ratios);
    checkArgument(
        (long) times.length * width <= MAX_CELLS,
        "%s rows of %s columns are more than the %s values that a simulation keeps. Choose some"
            + " columns, or take a larger step",
        times.length,
        width,
        MAX_CELLS);
    Tally tally =
        Tally.of(
            runs,
            () -> worker(runners.get(), names, observation.ratios, times),
            "simulating",
            options.progress());
    return new TimeCourse(names, observation.ratios, tally);
  }

  private static RunRange.Worker<double[]> worker(
      Runner runner, int names, int[] ratios, double[] times) {
    int width = width(names, ratios);
    int read = names + ratios.length;
    double end = times[times.length - 1];
    return (random, progress) -> {
      DoubleFunction<double[]> rowAt =
          runner.start(random, (time, events) -> progress.accept(time / end));
      double[] cells = new double[times.length * width];
      for (int row = 0; row < times.length; row++) {
        double[] values = rowAt.apply(times[row]);
        System.arraycopy(values, 0, cells, row * width, read);
        for (int r = 0; r < ratios.length; r++) {
          cells[row * width + read + r] = values[ratios[r]] * values[names + r];
        }
      }
      return cells;
    };
  }

  /** The cells of one row. */
  private static int width(int names, int[] ratios) {
    return names + 2 * ratios.length;
  }

  public TimeCourse merge(TimeCourse other) {
    return new TimeCourse(names, ratios, tally.merge(other.tally));
  }

  public boolean hasRatios() {
    return ratios.length > 0;
  }

  /** Writes the stable form, which lists the ratios only if there are any. */
  public void write(FormWriter out) {
    tally.write(hasRatios() ? out.list(Ints.asList(ratios), out::integer) : out);
  }

  public static TimeCourse read(FormReader in, int names, int rows, boolean hasRatios) {
    int[] ratios = hasRatios ? Ints.toArray(in.list(() -> in.index(names))) : new int[0];
    return new TimeCourse(
        names, ratios, Tally.read(in, Math.multiplyExact(width(names, ratios), rows)));
  }

  public int runs() {
    return tally.runs();
  }

  public MeansAndDeviations moments(int row) {
    int first = row * width(names, ratios);
    return tally.moments(first, first + names + ratios.length).withRatios(ratios);
  }

  /** By row: half the 95% interval for each name. That of a ratio comes from the delta method. */
  public IntFunction<double[]> intervals() {
    double factor = Tally.intervalFactor(runs());
    return row -> {
      int first = row * width(names, ratios);
      double[] spreads = tally.moments(first, first + names).sd();
      for (int r = 0; r < ratios.length; r++) {
        int divisor = first + names + r;
        spreads[ratios[r]] =
            tally.spreadOfRatio(first + ratios[r], divisor, divisor + ratios.length);
      }
      return Arrays.stream(spreads).map(spread -> factor * spread).toArray();
    };
  }
}
