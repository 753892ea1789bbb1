package dev.fepa.chain.internal.simulate;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.Observation;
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
  private final int width;

  private TimeCourse(Runner runner, int width, double[] times) {
    this.runner = runner;
    this.width = width;
    this.times = times;
  }

  public static Tally simulate(
      Supplier<Runner> runners, Observation observation, SolveOptions options, RunRange runs) {
    double[] times = options.times();
    checkArgument(
        (long) times.length * observation.width() <= MAX_CELLS,
        "%s rows of %s columns are more than the %s values that a simulation keeps. Choose some"
            + " columns, or take a larger step",
        times.length,
        observation.width(),
        MAX_CELLS);
    return Tally.of(
        runs,
        () -> new TimeCourse(runners.get(), observation.width(), times),
        "simulating",
        options.progress());
  }

  @Override
  public double[] run(SplittableRandom random, DoubleConsumer progress) {
    double end = times[times.length - 1];
    DoubleFunction<double[]> rowAt =
        runner.start(random, (time, events) -> progress.accept(time / end));
    double[] cells = new double[times.length * width];
    for (int row = 0; row < times.length; row++) {
      System.arraycopy(rowAt.apply(times[row]), 0, cells, row * width, width);
    }
    return cells;
  }
}
