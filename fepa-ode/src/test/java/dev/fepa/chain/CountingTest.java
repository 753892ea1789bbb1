package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.ReactionNetwork;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import org.junit.jupiter.api.Test;

/** Which populations the chain must count, and what passes for a whole number. */
class CountingTest {
  private static final SolveOptions SHORT = SolveOptions.until(1).step(1);

  @Test
  void aPopulationThatIsWholeButForRoundingIsCounted() {
    Atom decay = Fepa.atom("X", a -> a.on("go", 1, "Y").state("Y"));
    for (double nearly : new double[] {0.07 * 100, (1 - 0.93) * 100}) {
      assertThat(nearly).isNotEqualTo(7);
      assertSameAsSeven(MarkovChain.of(decay(nearly)), MarkovChain.of(decay(7)));
      assertSameAsSeven(
          MarkovChain.of(decay.population(nearly), MIN), MarkovChain.of(decay.population(7), MIN));
    }
    assertThatThrownBy(() -> MarkovChain.of(decay(7.000001))).hasMessageContaining("whole");
    assertThatThrownBy(() -> MarkovChain.of(decay(1e-15))).hasMessageContaining("whole");
  }

  private static ReactionNetwork decay(double start) {
    return Fepa.network(n -> n.species("X", start).reaction("X -> 0", 1));
  }

  private static void assertSameAsSeven(MarkovChain nearly, MarkovChain seven) {
    assertThat(nearly.solve(SHORT).mean().last("X")).isCloseTo(2.575156, within(1e-6));
    SolveOptions toTheEnd = SolveOptions.until(40).step(1);
    assertThat(nearly.simulate(toTheEnd, Runs.of(20)).mean().values("X"))
        .containsExactly(seven.simulate(toTheEnd, Runs.of(20)).mean().values("X"));
  }

  @Test
  void soIsOneInAPassage() {
    Atom cycle = Fepa.atom("X", a -> a.on("go", 1, "Y").state("Y").on("back", 1, "X"));
    Passage stay = Passage.through("Y").enteringAt(1);
    assertThat(stay.simulate(FluidOde.of(cycle.population(0.07 * 100), MIN), Runs.of(20)).mean())
        .isEqualTo(stay.simulate(FluidOde.of(cycle.population(7), MIN), Runs.of(20)).mean());
  }

  @Test
  void aSpeciesThatNeverChangesNeedNotBeWhole() {
    ReactionNetwork fixed =
        Fepa.network(
            n -> n.fixed("G", 0.5).species("M", 0).reaction("G -> M", 6).reaction("M -> 0", 2));
    ReactionNetwork catalyst =
        Fepa.network(
            n ->
                n.species("G", 0.5)
                    .species("M", 0)
                    .reaction("G -> G + M", 6)
                    .reaction("M -> 0", 2));
    ReactionNetwork mole =
        Fepa.network(
            n ->
                n.fixed("G", 6e23).species("M", 0).reaction("G -> M", 5e-24).reaction("M -> 0", 2));
    for (ReactionNetwork network : new ReactionNetwork[] {fixed, catalyst, mole}) {
      MarkovChain chain = MarkovChain.of(network);
      SteadyMoments exact = chain.steadyState();
      assertThat(exact.mean("M")).isCloseTo(1.5, within(1e-9));
      assertThat(exact.mean("G") / network.initialPopulations()[0]).isCloseTo(1, within(1e-12));
      SimulatedSteadyMoments runs = chain.simulateSteadyState(Runs.of(10));
      assertThat(runs.mean("M")).isCloseTo(1.5, within(3 * runs.ci("M")));
    }
  }

  @Test
  void oneThatMeetsItselfMust() {
    ReactionNetwork pairs =
        Fepa.network(n -> n.fixed("G", 0.5).species("M", 0).reaction("2 G -> M", 6));
    assertThatThrownBy(() -> MarkovChain.of(pairs)).hasMessageContaining("G must be a whole");
  }
}
