package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Model;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** How often a 95% interval holds the truth: 93% to 97% of 2,000 trials, or 88% to 99% of 100. */
class IntervalCoverageTest {
  private static final int FULL = 2000;
  private static final int TRIALS = Trials.THOROUGH ? FULL : 100;
  private static final Model QUEUE = Chains.queue(1.8, 2, 5);

  @Test
  void overTime() {
    MarkovChain chain = MarkovChain.of(QUEUE, MIN);
    SolveOptions options = SolveOptions.until(2).step(2).only("Queue");
    double truth = chain.solve(options).mean().last("Queue");
    assertCoverage(
        FULL,
        30,
        runs -> {
          SimulatedMoments moments = chain.simulate(options, runs);
          return new double[] {(moments.mean().last("Queue") - truth) / moments.ci().last("Queue")};
        });
  }

  @Test
  void inTheLongRun() {
    MarkovChain chain = MarkovChain.of(QUEUE, MIN);
    List<Measure> measures =
        List.of(
            Measure.population("Queue"),
            Measure.throughput("serve"),
            Measure.responseTime("Queue"));
    SteadyMoments truth = chain.steadyState(measures);
    assertCoverage(
        TRIALS,
        10,
        runs -> {
          SimulatedSteadyMoments steady = chain.simulateSteadyState(measures, runs);
          return measures.stream()
              .mapToDouble(m -> (steady.mean(m) - truth.mean(m)) / steady.ci(m))
              .toArray();
        });
  }

  @Test
  void inTheLongRunFromAFarStart() {
    MarkovChain chain = MarkovChain.of(Chains.birthAndDeath(Trials.THOROUGH ? 200 : 20));
    double truth = Trials.THOROUGH ? 200 : 20;
    assertCoverage(
        TRIALS,
        10,
        runs -> {
          SimulatedSteadyMoments steady = chain.simulateSteadyState(List.of(), runs);
          return new double[] {(steady.mean("X") - truth) / steady.ci("X")};
        });
  }

  @Test
  void ofAPassage() {
    // With as many servers as places nobody waits, so a stay is exponential.
    FluidOde system = FluidOde.of(Chains.queue(1.8, 5, 5), MIN);
    assertCoverage(
        TRIALS,
        20,
        runs -> {
          SimulatedPassageTime stay = Passage.through("Queue").simulate(system, runs.length(200));
          return new double[] {
            (stay.mean() - 1) / stay.meanCi(),
            (stay.cdf(Math.log(2)) - 0.5) / stay.cdfCi(Math.log(2)),
            (stay.percentile(90) - Math.log(10)) / stay.percentileCi(90)
          };
        });
  }

  /** A trial gives each error as a share of its interval's half. */
  private static void assertCoverage(int trials, int runs, Function<Runs, double[]> trial) {
    int[] covered = new int[3];
    int width = 0;
    for (int seed = 0; seed < trials; seed++) {
      double[] errors = trial.apply(Runs.of(runs).seed(seed).threads(1));
      width = errors.length;
      for (int i = 0; i < width; i++) {
        covered[i] += Math.abs(errors[i]) <= 1 ? 1 : 0;
      }
    }
    for (int i = 0; i < width; i++) {
      double percent = 100.0 * covered[i] / trials;
      if (Trials.THOROUGH) {
        System.out.println("Covered: " + percent + "%");
      }
      assertThat(percent).isBetween(trials == FULL ? 93.0 : 88, trials == FULL ? 97.0 : 99);
    }
  }
}
