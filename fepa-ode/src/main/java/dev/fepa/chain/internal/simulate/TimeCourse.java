package dev.fepa.chain.internal.simulate;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.SolveOptions;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** Runs that are looked at on a grid of times. Their cells are the rows, one after another. */
public final class TimeCourse implements RunRange.Worker<double[]> {
  /** A tally takes 16 bytes for each cell and each doubling of the runs. */
  private static final int MAX_CELLS = 10_000_000;

  private final Runner runner;
  private final double[] times;
  private final RowCells layout;

  private TimeCourse(Runner runner, RowCells layout, double[] times) {
    this.runner = runner;
    this.layout = layout;
    this.times = times;
  }

  public static Tally simulate(
      Supplier<Runner> runners, RowCells layout, SolveOptions options, RunRange runs) {
    double[] times = options.times();
    checkArgument(
        (long) times.length * layout.width() <= MAX_CELLS,
        "%s rows of %s columns are more than the %s values that a simulation keeps. Choose some"
            + " columns, or take a larger step",
        times.length,
        layout.width(),
        MAX_CELLS);
    return Tally.of(
        runs, () -> new TimeCourse(runners.get(), layout, times), "simulating", options.progress());
  }

  @Override
  public double[] run(SplittableRandom random, DoubleConsumer progress) {
    double end = times[times.length - 1];
    DoubleFunction<double[]> rowAt =
        runner.start(random, (time, events) -> progress.accept(time / end));
    double[] cells = new double[times.length * layout.width()];
    for (int row = 0; row < times.length; row++) {
      layout.write(rowAt.apply(times[row]), row, cells);
    }
    return cells;
  }
}
