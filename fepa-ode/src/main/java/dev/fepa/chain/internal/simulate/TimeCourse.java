package dev.fepa.chain.internal.simulate;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.Walker;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/** Runs that are looked at on a grid of times. Their cells are the rows, one after another. */
public final class TimeCourse implements RunRange.Worker<double[]> {
  /** A tally takes 16 bytes for each cell and each doubling of the runs. */
  private static final int MAX_CELLS = 10_000_000;

  private final Timeline<JumpProcess> phases;
  private final double[] times;
  private final int width;
  private final List<Walker> walkers;
  private final List<UnaryOperator<double[]>> readers;

  private TimeCourse(Timeline<JumpProcess> phases, Observation observation, double[] times) {
    this.phases = phases;
    this.times = times;
    width = observation.width();
    walkers = JumpProcess.walkers(phases, JumpProcess::walker);
    readers = observation.readers(phases);
  }

  public static Tally simulate(
      Timeline<JumpProcess> phases, Observation observation, SolveOptions options, RunRange runs) {
    double[] times = options.times();
    checkArgument(
        (long) times.length * observation.width() <= MAX_CELLS,
        "%s rows of %s columns are more than the %s values that a simulation keeps. Choose some"
            + " columns, or take a larger step",
        times.length,
        observation.width(),
        MAX_CELLS);
    return Tally.of(
        runs, () -> new TimeCourse(phases, observation, times), "simulating", options.progress());
  }

  @Override
  public double[] run(SplittableRandom random, DoubleConsumer progress) {
    double end = times[times.length - 1];
    SamplePath path =
        new SamplePath(phases, walkers, random, (time, events) -> progress.accept(time / end));
    double[] cells = new double[times.length * width];
    for (int row = 0; row < times.length; row++) {
      path.runTo(times[row]);
      double[] values = readers.get(path.phase()).apply(path.walker().state());
      System.arraycopy(values, 0, cells, row * width, width);
    }
    return cells;
  }
}
