package dev.fepa.chain;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.testing.PaperModels;
import java.util.List;
import org.junit.jupiter.api.Test;

class CaveatTest {
  @Test
  void aSmallSideIsNamed() {
    assertThat(Caveat.of(FluidOde.of(Chains.shop(5000, 4), MIN)))
        .singleElement()
        .satisfies(
            caveat -> {
              assertThat(caveat.cause()).isEqualTo(Caveat.Cause.SMALL_POPULATION);
              assertThat(caveat.states()).containsExactly("Idle");
              assertThat(caveat.toString()).contains("Fewer than 100", "Idle");
            });
  }

  @Test
  void manySmallClassesOnOneSideAndAgentsThatMeetNobodyAreFine() {
    Model model = PaperModels.example1(150);
    double[] populations = model.initialPopulations();
    for (int state = 0; state < 300; state += 2) {
      populations[state] = 1;
    }
    Model loner = PaperModels.cycle("L", "x", 1, "y", 1);
    assertThat(Caveat.of(FluidOde.of(model.withInitialPopulations(populations).par(loner), MIN)))
        .isEmpty();
  }

  @Test
  void theFirstCasesOfAnEpidemicAreFew() {
    Model people = Fepa.atom("S", a -> a.on("bite", 1, "R").state("R")).population(1e6);
    Model carriers =
        Fepa.atom("Clean", a -> a.on("catch", 1e-6, "Sick").state("Sick").on("bite", 1e-6, "Sick"))
            .withInitialPopulations(new double[] {1e6, 2});
    assertThat(Caveat.of(FluidOde.of(people.par(carriers, "bite"), MASS_ACTION)).get(0).states())
        .containsExactly("Sick");

    ReactionNetwork sir =
        Fepa.network(
            n ->
                n.species("S", 1e6)
                    .species("I", 2)
                    .reaction("S + I -> 2 I", 1e-6)
                    .reaction("I -> 0", 0.3));
    assertThat(Caveat.of(ReactionOde.of(sir)).get(0).states()).containsExactly("I");
    assertThat(Caveat.of(ReactionOde.of(sir.withInitialPopulations(new double[] {0.99, 0.01}))))
        .isEmpty();
    assertThat(inSteadyState(ReactionOde.of(Chains.dimerisation(1000))).get(0).states())
        .containsExactly("A");
    assertThat(inSteadyState(ReactionOde.of(Chains.birthAndDeath(3)))).isEmpty();
  }

  @Test
  void aKinkIsNotedWhereTheOdesMissTheQueue() {
    // 600 clients keep 200 servers exactly busy.
    for (int servers : new int[] {130, 200, 203, 300}) {
      FluidOde system = FluidOde.of(Chains.shop(600, servers), MIN);
      double simulated =
          MarkovChain.of(system)
              .simulateSteadyState(List.of(), Runs.of(4).length(150))
              .mean("Wait");
      boolean misleads = Math.abs(system.steadyState().value("Wait") / simulated - 1) > 0.025;
      assertThat(misleads).isEqualTo(servers == 200 || servers == 203);
      assertThat(inSteadyState(system))
          .hasSize(misleads ? 1 : 0)
          .allSatisfy(
              caveat -> {
                assertThat(caveat.cause()).isEqualTo(Caveat.Cause.NEAR_KINK);
                assertThat(caveat.states()).containsExactly("Wait", "Idle");
              });
    }
  }

  private static List<Caveat> inSteadyState(FluidSystem system) {
    return Caveat.of(system, system.steadyState());
  }

  @Test
  void aSourceIsNoSmallPopulationButAPoolThatCanFillIs() {
    assertThat(Caveat.of(FluidOde.of(Chains.queue(1.8, 500, 1000), MIN))).isEmpty();
    assertThat(inSteadyState(FluidOde.of(Chains.queue(1.8, 500, 1000), MIN))).isEmpty();
    assertThat(Caveat.of(FluidOde.of(Chains.queue(1.8, 2, 1000), MASS_ACTION))).isEmpty();
    assertThat(Caveat.of(FluidOde.of(Chains.queue(1.8, 2, 1000), MIN)).get(0).states())
        .containsExactly("Server");
  }

  @Test
  void aCatalystIsNoSmallPopulation() {
    ReactionNetwork network =
        Fepa.network(n -> n.species("E", 1).species("S", 1000).reaction("E + S -> E", 1));
    assertThat(Caveat.of(ReactionOde.of(network))).isEmpty();
  }

  @Test
  void neitherRoundingNorAFixedSpeciesMakesCountsConcentrations() {
    ReactionNetwork network =
        Fepa.network(n -> n.fixed("G", 0.5).species("A", 0.07 * 100).reaction("G + 2 A -> A", 1));
    assertThat(Caveat.of(ReactionOde.of(network)).get(0).states()).containsExactly("A");
  }
}
