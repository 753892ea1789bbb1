package dev.fepa.examples.spark;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.examples.spark.PoolOnSpark.POOL;
import static dev.fepa.examples.spark.PoolOnSpark.RUNS;
import static dev.fepa.examples.spark.PoolOnSpark.RUN_COUNT;
import static dev.fepa.examples.spark.PoolOnSpark.SIZES;
import static dev.fepa.examples.spark.PoolOnSpark.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.SimulatedSteadyMoments;
import dev.fepa.ode.SteadyState;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class PoolOnSparkTest {
  @Test
  @Timeout(360)
  void twoWorkersGiveTheNumbersOfOneJvm(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path home)
      throws Exception {
    Map<Integer, Set<String>> executorsOfStage = new ConcurrentHashMap<>();
    List<SteadyState> swept;
    SimulatedSteadyMoments simulated;
    try (LocalCluster cluster = new LocalCluster(home);
        JavaSparkContext spark = new JavaSparkContext(cluster.start())) {
      spark
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                  executorsOfStage
                      .computeIfAbsent(task.stageId(), stage -> ConcurrentHashMap.newKeySet())
                      .add(task.taskInfo().executorId());
                }
              });
      swept = PoolOnSpark.sweep(spark, SIZES);
      simulated = PoolOnSpark.simulate(spark, POOL, RUNS, RUN_COUNT);
    }

    assertThat(executorsOfStage.values()).containsExactly(Set.of("0", "1"), Set.of("0", "1"));
    assertThat(swept.stream().map(PoolOnSparkTest::numbers).toList())
        .isEqualTo(SIZES.run(point -> numbers(point.ode().steadyState())));
    assertThat(simulated.runs()).isEqualTo(RUN_COUNT);
    assertThat(numbers(simulated))
        .isEqualTo(numbers(MarkovChain.of(POOL, MIN).simulateSteadyState(List.of(WAIT), RUNS)));
  }

  private static List<Double> numbers(SteadyState state) {
    return Stream.concat(state.columns().stream().map(state::value), Stream.of(state.value(WAIT)))
        .toList();
  }

  private static List<Double> numbers(SimulatedSteadyMoments moments) {
    return moments.columns().stream()
        .flatMap(column -> Stream.of(moments.mean(column), moments.sd(column), moments.ci(column)))
        .toList();
  }
}
