package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Runs;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The cost of an event of the star's Markov chain, against the same chain written by hand. */
final class SimulationReport {
  private static final int ROUNDS = 7;
  private static final int SMALL = 12;
  private static final int LARGE = 100_000;

  private SimulationReport() {}

  /** A simulation on one thread, and the events that it has. */
  private record Work(String name, double events, Supplier<?> run) {}

  static void print() {
    Work ours = library(SMALL, 100, 20);
    List<Work> works =
        List.of(
            new Work(
                "star(12), by hand", ours.events, () -> new HandWrittenStar(SMALL).runs(100, 20)),
            ours,
            library(LARGE, 0.5, 1));
    double[] seconds = new double[works.size()];
    Arrays.fill(seconds, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      Arrays.setAll(seconds, i -> Math.min(seconds[i], processorSeconds(works.get(i).run)));
    }
    MarkdownTable.start(
        "Simulation under min, on one thread",
        "Chain",
        "Events",
        "ns per event",
        "Against the row above");
    for (int i = 0; i < seconds.length; i++) {
      double each = seconds[i] / works.get(i).events;
      MarkdownTable.row(
          works.get(i).name,
          works.get(i).events,
          1e9 * each,
          i == 0 ? "" : each / (seconds[i - 1] / works.get(i - 1).events));
    }
  }

  private static double processorSeconds(Supplier<?> run) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    Objects.requireNonNull(run.get());
    return 1e-9 * (double) (threads.getCurrentThreadCpuTime() - start);
  }

  private static Work library(int classes, double until, int runs) {
    Model star = Shape.STAR.model(2 * classes, MIN);
    Model whole =
        star.withInitialPopulations(
            Arrays.stream(star.initialPopulations()).map(Math::rint).toArray());
    FluidOde system = FluidOde.of(whole, MIN);
    MarkovChain chain = MarkovChain.of(system);
    SolveOptions options = SolveOptions.until(until).step(until).only("Q");
    Runs some = Runs.of(runs + 1).range(0, runs).threads(1);
    return new Work(
        "star(%,d)".formatted(classes),
        runs * events(system, until),
        () -> chain.simulate(options, some));
  }

  /** The expected events of a run: the integral of the throughputs, by the trapezoidal rule. */
  private static double events(FluidOde system, double until) {
    int steps = 500;
    Trajectory rates =
        system.measure(
            SolveOptions.until(until).step(until / steps).tolerance(1e-5),
            Stream.of("alpha", "beta", "gamma").map(Measure::throughput).toList());
    double sum = 0;
    for (String action : rates.columns()) {
      double[] rate = rates.values(action);
      sum += Arrays.stream(rate).sum() - (rate[0] + rate[steps]) / 2;
    }
    return sum * until / steps;
  }
}
