package dev.fepa.examples.spark;

import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Runs;
import dev.fepa.chain.SimulatedSteadyMoments;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Sweep;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Sweeps the size of a server pool, and simulates one size, on a cluster. Each task takes a range
 * of points or of runs, so the numbers are those that one JVM gives.
 */
public final class PoolOnSpark {
  static final Model POOL =
      ModelFile.parse(
              """
              servers = 12; think = 0.5;
              Think = (think, think).Wait;  Wait = (request, 20).Think;
              Idle = (request, 20).Busy;    Busy = (reply, 4).Idle;
              Think[100] <request> Idle[servers]
              """)
          .model(MIN);

  static final Measure WAIT = Measure.responseTime("Wait");
  static final Sweep SIZES =
      Sweep.of(POOL, MIN)
          .vary(Parameter.named("think"), 0.4, 0.5, 0.6)
          .vary(Parameter.named("servers"), 8, 10, 12, 14, 16, 18, 20);
  static final int RUN_COUNT = 100;
  static final Runs RUNS = Runs.of(RUN_COUNT).seed(7).length(60);

  private static final int TASKS = 8;

  private PoolOnSpark() {}

  /** Run it with spark-submit, which names the cluster. */
  public static void main(String[] args) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("Fepa"))) {
      List<SteadyState> states = sweep(spark, SIZES);
      for (int i = 0; i < states.size(); i++) {
        System.out.printf(
            Locale.ROOT, "%s waits %.4f%n", SIZES.points().get(i), states.get(i).value(WAIT));
      }
      SimulatedSteadyMoments chain = simulate(spark, POOL, RUNS, RUN_COUNT);
      System.out.printf(
          Locale.ROOT, "The chain waits %.4f ± %.4f%n", chain.mean(WAIT), chain.ci(WAIT));
    }
  }

  /** Spark collects the tasks' results in order, which is that of the points. */
  static List<SteadyState> sweep(JavaSparkContext spark, Sweep sweep) {
    Sweep inTask = sweep.threads(1);
    return ranges(spark, sweep.points().size())
        .flatMap(r -> inTask.run(r.from(), r.to(), point -> point.ode().steadyState()).iterator())
        .collect();
  }

  /** Spark merges the tasks' results as they arrive, and the order makes no difference. */
  static SimulatedSteadyMoments simulate(
      JavaSparkContext spark, Model model, Runs runs, int count) {
    return ranges(spark, count)
        .map(
            r ->
                MarkovChain.of(model, MIN)
                    .simulateSteadyState(List.of(WAIT), runs.range(r.from(), r.to()).threads(1)))
        .reduce(SimulatedSteadyMoments::merge);
  }

  private record Range(int from, int to) implements Serializable {}

  /** The numbers below the count, as one range for each task. */
  private static JavaRDD<Range> ranges(JavaSparkContext spark, int count) {
    int tasks = Math.min(TASKS, count);
    return spark.parallelize(
        IntStream.range(0, tasks)
            .mapToObj(task -> new Range(task * count / tasks, (task + 1) * count / tasks))
            .toList(),
        tasks);
  }
}
