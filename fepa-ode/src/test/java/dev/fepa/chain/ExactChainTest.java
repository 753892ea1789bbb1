package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.chain.Chains.Law;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactChainTest {
  @Test
  void randomModelsMatchTheLiteralChainOverTimeAndInTheLongRun() {
    for (int seed = 0; seed < Trials.count(24, 3000); seed++) {
      Model model = Chains.small(new Random(seed), 4);
      Synchronisation rho = RandomModels.SYNCHRONISATIONS.get(seed % 3);
      LiteralChain literal = new LiteralChain(model, rho);
      MarkovChain chain = MarkovChain.of(model, rho);
      Moments early = chain.solve(SolveOptions.until(1).step(0.5));
      SteadyMoments late = chain.steadyState(List.of());
      List<Law> atOne = literal.at(0);
      List<Law> atLast = literal.at(24);
      for (int v = 0; v < atOne.size(); v++) {
        String state = model.states().get(v);
        assertLaw(early.mean().last(state), early.sd().last(state), atOne.get(v));
        assertLaw(late.mean(state), late.sd(state), atLast.get(v));
      }
    }
  }

  @Test
  void aMeasureIsNotTakenForAnotherColumnOfItsName() throws Exception {
    Measure served = Measure.throughput("serve");
    Measure alike = served.named("Queue");
    List<Measure> asked = List.of(served, alike, served);
    MarkovChain chain = MarkovChain.of(Chains.queue(2.7, 3, 20), MIN);
    SteadyMoments exact = chain.steadyState(asked);
    SimulatedSteadyMoments runs = chain.simulateSteadyState(asked, Runs.of(2).length(10));

    assertThat(exact.mean(alike)).isEqualTo(exact.mean(served)).isNotEqualTo(exact.mean("Queue"));
    assertThat(exact.sd(alike)).isEqualTo(exact.sd(served)).isNotEqualTo(exact.sd("Queue"));
    assertThat(runs.ci(alike)).isEqualTo(runs.ci(served)).isNotEqualTo(runs.ci("Queue"));

    SimulatedSteadyMoments stored = LinearNoiseTest.copy(runs);
    assertThat(stored.mean(served)).isEqualTo(runs.mean(served));
    assertThatThrownBy(() -> stored.mean(alike))
        .hasMessageContaining("Two columns are named Queue");
    assertThatThrownBy(() -> stored.sd(alike)).hasMessageContaining("Two columns are named Queue");
    assertThatThrownBy(() -> stored.ci(alike)).hasMessageContaining("Two columns are named Queue");
  }

  @Test
  void aQueueWithSeveralServersHasErlangsLaw() {
    Measure served = Measure.throughput("serve");
    Measure response = Measure.responseTime("Queue");
    SteadyMoments steady =
        MarkovChain.of(Chains.queue(2.7, 3, 20), MIN).steadyState(List.of(served, response));

    Law law = Chains.queueLaw(2.7, 3, 20);
    assertLaw(steady.mean("Queue"), steady.sd("Queue"), law);
    double[] weight = {1};
    double total =
        1 + IntStream.rangeClosed(1, 20).mapToDouble(n -> weight[0] *= 2.7 / Math.min(n, 3)).sum();
    double admitted = 2.7 * (1 - weight[0] / total);
    assertThat(steady.mean(served)).isCloseTo(admitted, within(1e-9));
    assertThat(steady.mean(response)).isCloseTo(law.mean() / admitted, within(1e-9));
    assertThat(steady.sd(response)).isNaN();
  }

  @Test
  void birthAndDeathIsPoissonThoughItsStatesHaveNoEnd() {
    MarkovChain chain = MarkovChain.of(Chains.birthAndDeath(100));
    Moments moments = chain.solve(SolveOptions.until(2).step(0.5));
    for (double time : moments.mean().times()) {
      double mean = -100 * Math.expm1(-time);
      assertLaw(
          moments.mean().value("X", time),
          moments.sd().value("X", time),
          new Law(mean, Math.sqrt(mean)));
    }
    SteadyMoments steady = chain.steadyState(List.of(Measure.responseTime("X")));
    assertLaw(steady.mean("X"), steady.sd("X"), new Law(100, 10));
    assertThat(steady.mean(Measure.responseTime("X"))).isCloseTo(1, within(1e-9));
  }

  @Test
  void dimersFormAtAFallingProduct() {
    Measure binding = Measure.throughput("bind");
    MarkovChain chain = MarkovChain.of(Chains.dimerisation(41));
    SteadyMoments steady = chain.steadyState(List.of(binding));
    Moments late = chain.solve(SolveOptions.until(20).step(20));

    assertLaw(steady.mean("D"), steady.sd("D"), Chains.dimerLaw(41));
    assertLaw(late.mean().last("D"), late.sd().last("D"), Chains.dimerLaw(41));
    assertThat(steady.mean(binding)).isCloseTo(steady.mean("D"), within(1e-9));
  }

  @Test
  void aDeadlockAndAClosedClassCountByTheChanceOfEndingInThem() {
    Model model =
        Fepa.atom(
            "Start",
            a ->
                a.on("spin", 1e6, "Other")
                    .on("fail", 1e-4, "Dead")
                    .state("Other")
                    .on("spin", 1e6, "Start")
                    .on("go", 3e-4, "Up")
                    .state("Dead")
                    .state("Up")
                    .on("down", 1, "Down")
                    .state("Down")
                    .on("up", 2, "Up"));
    SteadyMoments steady =
        MarkovChain.of(model, MIN).steadyState(List.of(Measure.responseTime("Start")));

    assertThat(steady.mean("Dead")).isCloseTo(0.25, within(1e-9));
    assertThat(steady.mean("Up")).isCloseTo(0.5, within(1e-9));
    assertThatThrownBy(() -> steady.mean(Measure.responseTime("Start")))
        .hasMessageContaining("nobody enters");
  }

  @Test
  void aSecondHomeBeyondAnUnlikelyValleyIsNeverOverlooked() {
    // Schlögl's model starts in a well at 85, but spends nearly all its time in one at 600.
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("X", 85)
                    .reaction("2 X -> 3 X", 0.0155)
                    .reaction("3 X -> 2 X", 1e-4 / 6)
                    .reaction("0 -> X", 200)
                    .reaction("X -> 0", 3.5));
    SteadyMoments steady = MarkovChain.of(network).steadyState(List.of());

    Law law =
        Law.ofRatios(
            2000,
            x -> (0.0155 * (x - 1) * (x - 2) + 200) / (1e-4 / 6 * x * (x - 1) * (x - 2) + 3.5 * x));
    assertThat(law.mean()).isGreaterThan(500);
    assertLaw(steady.mean("X"), steady.sd("X"), law);
  }

  @Test
  void tooLargeAChainIsRefusedAndPointsToSimulation() {
    MarkovChain chain = MarkovChain.of(PaperModels.example1(12), MIN);
    assertThatThrownBy(() -> chain.solve(SolveOptions.until(1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("limit of 2,000,000 states", "Simulation");
    ReactionNetwork wide =
        Fepa.network(
            n ->
                IntStream.range(0, 20_000)
                    .forEach(s -> n.species("S" + s, 1).reaction("S" + s + " -> 0", 1)));
    assertThatThrownBy(() -> MarkovChain.of(wide).steadyState(List.of()))
        .hasMessageContaining("more than the limit");
    assertThatThrownBy(() -> MarkovChain.of(Chains.shop(3, 1), MIN).solve(SolveOptions.until(1e12)))
        .hasMessageContainingAll("past the limit", "steady state");
  }

  @Test
  void holdsAMillionStates() {
    assumeTrue(Trials.THOROUGH);
    List<Model> parts =
        IntStream.range(0, 3)
            .mapToObj(i -> PaperModels.cycle("P" + i, "a", 1 + i, "b", 2).population(99))
            .map(Model.class::cast)
            .toList();
    MarkovChain chain = MarkovChain.of(Fepa.par(parts), MIN);
    SteadyMoments steady = chain.steadyState(List.of());
    Moments early = chain.solve(SolveOptions.until(1).step(0.5));
    for (int i = 0; i < 3; i++) {
      double p = (1.0 + i) / (3 + i);
      double q = -p * Math.expm1(-3.0 - i);
      String state = "P" + i + "'";
      assertLaw(steady.mean(state), steady.sd(state), new Law(99 * p, Math.sqrt(99 * p * (1 - p))));
      assertLaw(
          early.mean().last(state),
          early.sd().last(state),
          new Law(99 * q, Math.sqrt(99 * q * (1 - q))));
    }
  }

  private static void assertLaw(double mean, double sd, Law law) {
    assertThat(mean).isCloseTo(law.mean(), within(1e-8 * (1 + law.mean())));
    assertThat(sd * sd).isCloseTo(law.sd() * law.sd(), within(1e-8 * (1 + law.sd() * law.sd())));
  }
}
