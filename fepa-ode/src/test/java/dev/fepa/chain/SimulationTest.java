package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.chain.Chains.Law;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final SolveOptions SHORT = SolveOptions.until(2).step(1);
  private static final List<Measure> MEASURES =
      List.of(Measure.throughput("ask"), Measure.utilisation("Busy"));
  private static final MarkovChain SHOP = MarkovChain.of(Chains.shop(7, 3), MIN);

  @Test
  void randomModelsAndNetworksAgreeWithTheirExactChains() {
    for (int seed = 0; seed < Trials.count(15, 600); seed++) {
      Random random = new Random(seed);
      Runs runs = Runs.of(1500).seed(seed).threads(1);
      MarkovChain model =
          MarkovChain.of(Chains.small(random, 7), RandomModels.SYNCHRONISATIONS.get(seed % 3));
      Chains.assertAgree(model.simulate(SHORT, runs), model.solve(SHORT));
      MarkovChain network = MarkovChain.of(Chains.smallNetwork(random));
      Chains.assertAgree(network.simulate(SHORT, runs), network.solve(SHORT));
    }
  }

  @Test
  void measuresAndDeviationsAgreeWithTheExactChain() {
    SimulatedMoments simulated = SHOP.simulate(SHORT, MEASURES, Runs.of(20_000));
    Moments exact = SHOP.solve(SHORT, MEASURES);

    Chains.assertAgree(simulated, exact);
    Chains.assertClose(simulated.sd(), exact.sd(), 0.04);
    assertThat(simulated.ci().last("Wait"))
        .isCloseTo(1.96 * simulated.sd().last("Wait") / Math.sqrt(20_000), within(1e-5));
  }

  @Test
  void theLongRunMatchesClosedForms() {
    assertLongRun(
        MarkovChain.of(Chains.queue(2.7, 3, 20), MIN), "Queue", Chains.queueLaw(2.7, 3, 20));
    assertLongRun(MarkovChain.of(Chains.birthAndDeath(100)), "X", new Law(100, 10));
    assertLongRun(MarkovChain.of(Chains.dimerisation(41)), "D", Chains.dimerLaw(41));
  }

  private static void assertLongRun(MarkovChain chain, String column, Law law) {
    SimulatedSteadyMoments steady = chain.simulateSteadyState(List.of(), Runs.of(40));
    assertThat(steady.mean(column)).isCloseTo(law.mean(), within(2 * steady.ci(column)));
    assertThat(steady.ci(column)).isLessThan(0.1 * law.sd());
    assertThat(steady.sd(column)).isCloseTo(law.sd(), within(0.05 * law.sd()));
    assertThat(steady.warnings()).isEmpty();
  }

  @Test
  void theLongRunOfALargeModelIsReadNowAndThenWithoutBias() {
    List<Model> parts = new ArrayList<>(List.of(Chains.queue(2.7, 3, 8)));
    IntStream.range(0, 30)
        .forEach(i -> parts.add(PaperModels.cycle("P" + i, "a", 1, "b", 1).population(0)));
    List<Measure> measures = List.of(Measure.responseTime("Queue"), Measure.throughput("serve"));
    MarkovChain chain = MarkovChain.of(Fepa.par(parts), MIN);
    SimulatedSteadyMoments simulated = chain.simulateSteadyState(measures, Runs.of(40));
    SteadyMoments exact = chain.steadyState(measures);

    for (Measure measure : measures) {
      assertThat(simulated.mean(measure))
          .isCloseTo(exact.mean(measure), within(2 * simulated.ci(measure)));
      assertThat(simulated.ci(measure)).isLessThan(0.02 * exact.mean(measure));
    }
  }

  @Test
  void aSlowTransitionIsWaitedForAndShortRunsAreWarnedOf() {
    Model ageing = Fepa.atom("New", a -> a.on("age", 1e-3, "Old").state("Old"));
    MarkovChain chain = MarkovChain.of(ageing.par(Chains.shop(2, 1)), MIN);

    assertThat(chain.simulateSteadyState(List.of(), Runs.of(10)).mean("Old")).isGreaterThan(0.99);
    assertThat(chain.simulateSteadyState(List.of(), Runs.of(200).length(500)).warnings())
        .singleElement()
        .asString()
        .contains("drifting in New, Old");
  }

  @Test
  void threadsAndRangesGiveTheVeryNumbersOfOneSimulation() {
    Runs runs = Runs.of(101).seed(5);
    SimulatedMoments whole = SHOP.simulate(SHORT, MEASURES, runs.threads(1));
    SimulatedMoments merged =
        SHOP.simulate(SHORT, MEASURES, runs.range(38, 101).threads(3))
            .merge(SHOP.simulate(SHORT, MEASURES, runs.range(0, 37).threads(2)))
            .merge(SHOP.simulate(SHORT, MEASURES, runs.range(37, 38)));

    assertThat(merged.runs()).isEqualTo(101);
    Chains.assertClose(merged.mean(), whole.mean(), 0);
    Chains.assertClose(merged.ci(), whole.ci(), 0);
    assertThat(SHOP.simulate(SHORT.step(0.25), runs).sd().last("Wait"))
        .isEqualTo(whole.sd().last("Wait"));
    assertThat(SHOP.simulate(SHORT, runs.seed(6)).sd().last("Wait"))
        .isNotEqualTo(whole.sd().last("Wait"));

    List<Measure> response = List.of(Measure.responseTime("Wait"));
    SimulatedSteadyMoments all = SHOP.simulateSteadyState(response, runs.range(0, 11).threads(1));
    SimulatedSteadyMoments parts =
        SHOP.simulateSteadyState(response, runs.range(5, 11).threads(3))
            .merge(SHOP.simulateSteadyState(response, runs.range(0, 5)));
    for (String column : all.columns()) {
      assertThat(List.of(parts.mean(column), parts.sd(column), parts.ci(column)))
          .isEqualTo(List.of(all.mean(column), all.sd(column), all.ci(column)));
    }
  }

  @Test
  void onlyDisjointRangesOfOneSimulationMerge() {
    Runs runs = Runs.of(20);
    SimulatedMoments first = SHOP.simulate(SHORT, runs.range(0, 10));
    Runs rest = runs.range(10, 20);

    assertThatThrownBy(() -> first.merge(SHOP.simulate(SHORT, runs.range(3, 4))))
        .hasMessageContaining("run 3");
    assertThatThrownBy(() -> SHOP.simulate(SHORT, runs.range(3, 4)).merge(first))
        .hasMessageContaining("run 3");
    assertThatThrownBy(() -> first.merge(SHOP.simulate(SHORT, rest.seed(1))))
        .hasMessageContaining("seeds");
    assertThatThrownBy(() -> first.merge(SHOP.simulate(SHORT.step(2), rest)))
        .hasMessageContaining("times");
    assertThatThrownBy(
            () -> first.merge(MarkovChain.of(Chains.shop(7, 4), MIN).simulate(SHORT, rest)))
        .hasMessageContaining("models");
  }

  @Test
  void whatHasNoChainIsRefusedByName() {
    assertThatThrownBy(
            () -> MarkovChain.of(PaperModels.cycle("P", "a", 1, "b", 1).population(2.5), MIN))
        .hasMessageContainingAll("population of P", "2.5");
    assertThatThrownBy(
            () -> MarkovChain.of(Fepa.network(n -> n.species("A", 0.5).reaction("A -> 0", 1))))
        .hasMessageContainingAll("population of A", "0.5");
    assertThatThrownBy(
            () -> MarkovChain.of(Fepa.network(n -> n.species("A", 1).reaction("A -> 0", -1))))
        .hasMessageContainingAll("negative rate", "A -> 0");
    assertThatThrownBy(
            () -> SHOP.simulate(SHORT, List.of(Measure.responseTime("Wait")), Runs.of(2)))
        .hasMessageContaining("only in a steady state");
    assertThatThrownBy(
            () ->
                MarkovChain.of(Chains.shop(7, 3), (a, b) -> a * (b - 7))
                    .simulate(SHORT.step(2), Runs.of(9)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("synchronisation function");
  }

  @Test
  void longWorkReportsProgressAndCanBeInterrupted() {
    List<Double> heard = new ArrayList<>();
    SHOP.simulate(SHORT.progress((task, done) -> heard.add(done)), Runs.of(50).threads(3));
    assertThat(heard).isSorted().startsWith(0.0).endsWith(1.0).hasSize(51);

    Thread caller = Thread.currentThread();
    SolveOptions endless = SolveOptions.until(1e12).progress((task, done) -> caller.interrupt());
    for (int threads = 1; threads <= 2; threads++) {
      Runs runs = Runs.of(4).threads(threads);
      assertThatThrownBy(() -> SHOP.simulate(endless, runs))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
