package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.List;
import org.junit.jupiter.api.Test;

class PassageTest {
  private static final Passage VISIT = Passage.through("Wait", "Read*");

  /** A visit waits for a server, reads, and may have to ask again. */
  private static Model visitors(int count, int servers) {
    return Fepa.atom(
            "Think",
            a ->
                a.on("think", 0.5, "Wait")
                    .state("Wait")
                    .on("ask", 2, "Reading")
                    .state("Reading")
                    .on("again", 1, "Wait")
                    .on("leave", 3, "Think"))
        .population(count)
        .par(
            Fepa.atom("Idle", a -> a.on("ask", 2, "Busy").state("Busy").on("reset", 3, "Idle"))
                .population(servers),
            "ask");
  }

  @Test
  void twoEqualStagesAreErlang() {
    Model model =
        Fepa.atom(
            "Out",
            a -> a.on("in", 1, "A").state("A").on("next", 2, "B").state("B").on("out", 2, "Out"));
    FluidOde system = FluidOde.of(model, MIN);
    for (Passage passage :
        List.of(Passage.through("A", "B"), Passage.through("A", "B").enteringAt(0.3))) {
      PassageTime stay = passage.solve(system);
      for (double t = 0; t < 20; t += 0.37) {
        assertThat(stay.cdf(t)).isCloseTo(1 - Math.exp(-2 * t) * (1 + 2 * t), within(1e-8));
      }
      assertThat(stay.percentile(95)).isCloseTo(4.743864518390577 / 2, within(1e-7));
      assertThat(stay.mean()).isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void theMeanIsTheResponseTime() {
    Measure response = Measure.responseTime("Wait", "Reading");
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      for (int servers : new int[] {1, 30, 900}) {
        FluidOde system = FluidOde.of(visitors(1000, servers), rho);
        assertThat(VISIT.solve(system).mean())
            .isCloseTo(system.steadyState().value(response), withinPercentage(1e-5));
      }
    }
    FluidOde few = FluidOde.of(visitors(6, 1), MIN);
    SimulatedPassageTime simulated = VISIT.simulate(few, Runs.of(200));
    double exact = MarkovChain.of(few).steadyState(List.of(response)).mean(response);
    assertThat(simulated.mean()).isCloseTo(exact, within(2 * simulated.meanCi()));
    assertThat(simulated.meanCi()).isLessThan(0.02 * exact);
  }

  @Test
  void largePopulationsHaveTheFluidDistribution() {
    FluidOde system = FluidOde.of(visitors(2000, 200), MIN);
    assertAlike(VISIT.solve(system), VISIT.simulate(system, Runs.of(8).length(60)), 0.015);
    FluidOde filling = FluidOde.of(visitors(400, 40), MIN);
    Passage early = VISIT.enteringAt(0.5);
    int runs = Trials.THOROUGH ? 20_000 : 1000;
    assertAlike(
        early.solve(filling), early.simulate(filling, Runs.of(runs)), 1.7 / Math.sqrt(runs));
    assertThat(early.solve(filling).percentile(50))
        .isLessThan(0.8 * VISIT.solve(filling).percentile(50));
  }

  private static void assertAlike(PassageTime fluid, PassageTime simulated, double tolerance) {
    for (int percent = 5; percent < 100; percent += 5) {
      assertThat(simulated.cdf(fluid.percentile(percent)))
          .isCloseTo(percent / 100.0, within(tolerance));
    }
  }

  @Test
  void anAgentThatEntersLateSeesWhatTheSteadyOnesSee() {
    // With so few agents, one that enters finds a shorter queue than there is on average.
    FluidOde system = FluidOde.of(Chains.shop(3, 1), MIN);
    Measure response = Measure.responseTime("Wait");
    double exact = MarkovChain.of(system).steadyState(List.of(response)).mean(response);
    SimulatedPassageTime late =
        Passage.through("Wait").enteringAt(10).simulate(system, Runs.of(20_000));
    assertThat(late.mean()).isCloseTo(exact, within(2 * late.meanCi()));

    // A server becomes busy in a synchronisation, and its client stops waiting then.
    SimulatedPassageTime thinking =
        Passage.through("Think").enteringAt(1).simulate(system, Runs.of(5000));
    assertThat(thinking.mean()).isCloseTo(2, within(2 * thinking.meanCi()));
  }

  @Test
  void agentsThatNeverLeaveMakeTheTailInfinite() {
    Model model =
        Fepa.atom(
                "Out",
                a ->
                    a.on("in", 1, "In")
                        .state("In")
                        .on("out", 3, "Out")
                        .on("stick", 1, "Stuck")
                        .state("Stuck"))
            .population(5);
    FluidOde system = FluidOde.of(model, MIN);
    Passage passage = Passage.through("In", "Stuck").enteringAt(0);
    for (PassageTime stay :
        List.of(passage.solve(system), passage.simulate(system, Runs.of(4000)))) {
      assertThat(stay.cdf(1e6)).isCloseTo(0.75, within(0.025));
      assertThat(stay.percentile(50)).isCloseTo(Math.log(3) / 4, within(0.03));
      assertThat(stay.percentile(80)).isInfinite();
      assertThat(stay.mean()).isInfinite();
    }
    assertThatThrownBy(() -> Passage.through("In", "Stuck").solve(system))
        .hasMessageContaining("no steady flow");
    assertThatThrownBy(() -> Passage.through("In").simulate(system, Runs.of(4)).mean())
        .hasMessageContaining("No agent entered");
  }

  @Test
  void rangesMergeIntoTheVeryNumbersOfOneSimulation() {
    FluidOde system = FluidOde.of(visitors(6, 1), MIN);
    Runs runs = Runs.of(9).length(100);
    SimulatedPassageTime whole = VISIT.simulate(system, runs.threads(1));
    SimulatedPassageTime merged =
        VISIT
            .simulate(system, runs.range(4, 9).threads(2))
            .merge(VISIT.simulate(system, runs.range(0, 4)));

    assertThat(
            List.of(merged.mean(), merged.meanCi(), merged.percentile(95), merged.percentileCi(95)))
        .isEqualTo(
            List.of(whole.mean(), whole.meanCi(), whole.percentile(95), whole.percentileCi(95)));
    assertThat(whole.percentileCi(99.999)).isInfinite();
    assertThatThrownBy(() -> whole.merge(merged)).hasMessageContaining("run 0");
  }

  @Test
  void aPassageFollowsTheChangesOfOptions() {
    Model model = Fepa.atom("Out", a -> a.on("in", 1, "In").state("In").on("out", 1, "Out"));
    Parameter out = Parameter.scale("out");
    SolveOptions options =
        SolveOptions.until(3).at(1, out, 3).at(1.5, Parameter.scale("in"), 2).at(2, out, 0.5);
    PassageTime stay =
        Passage.through("In").enteringAt(0.5).throughout(options).solve(FluidOde.of(model, MIN));
    assertThat(stay.cdf(2)).isCloseTo(1 - Math.exp(-0.5 - 3 - 0.25), within(1e-7));
  }

  @Test
  void whatHasNoStayIsRefused() {
    FluidOde system = FluidOde.of(Chains.shop(3, 1), MIN);
    assertThatThrownBy(() -> Passage.through("Busy").enteringAt(0).solve(system))
        .hasMessageContaining("No agent enters");
    assertThatThrownBy(() -> Passage.through("Nowhere").solve(system))
        .hasMessageContaining("Nowhere");
    assertThatThrownBy(() -> Passage.through("X").solve(ReactionOde.of(Chains.birthAndDeath(1))))
        .hasMessageContaining("which molecule");
    assertThatThrownBy(() -> Passage.through("Wait").solve(system).percentile(100))
        .hasMessageContaining("below 100");
  }
}
