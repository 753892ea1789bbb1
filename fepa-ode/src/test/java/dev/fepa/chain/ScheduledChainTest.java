package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rates that change at given times. */
class ScheduledChainTest {
  private static final Parameter OPEN = Parameter.named("open");

  /** Nobody can leave until the rate "open" is raised from 0. */
  private static final Model ROOM =
      Fepa.atom(
              "Out",
              a ->
                  a.parameter("open", 0)
                      .on("in", 1, "In")
                      .state("In")
                      .on("out", "open", "Gone")
                      .state("Gone"))
          .population(20);

  @Test
  void birthsThatStopAndResumeStayPoisson() {
    Parameter births = Parameter.reaction("birth");
    SolveOptions options = SolveOptions.until(3).step(0.5).at(1, births, 0).at(2.25, births, 60);
    ReactionOde system =
        ReactionOde.of(
            Fepa.network(
                n -> n.species("X", 0).reaction("birth: 0 -> X", 30).reaction("X -> 0", 1)));
    List<Measure> born = List.of(Measure.throughput("birth"));
    Moments exact = MarkovChain.of(system).solve(options, born);

    double mean = -30 * Math.expm1(-1) * Math.exp(-2) - 60 * Math.expm1(-0.75);
    assertThat(exact.mean().last("X")).isCloseTo(mean, within(1e-8));
    assertThat(exact.sd().last("X")).isCloseTo(Math.sqrt(mean), within(1e-8));
    assertThat(exact.mean().values("throughput(birth)")).containsExactly(30, 30, 0, 0, 0, 60, 60);
    Chains.assertClose(LinearNoise.of(system).solve(options, born).sd(), exact.sd(), 1e-5);
    Chains.assertAgree(MarkovChain.of(system).simulate(options, born, Runs.of(2000)), exact);
  }

  @Test
  void aTransitionCanLeaveZeroAndReturnToIt() {
    SolveOptions options = SolveOptions.until(4).step(1).at(1.5, OPEN, 2).at(3, OPEN, 0);
    FluidOde system = FluidOde.of(ROOM, MIN);
    Moments exact = MarkovChain.of(system).solve(options);

    assertThat(exact.mean().value("Gone", 1)).isZero();
    assertThat(exact.mean().last("Gone")).isGreaterThan(15);
    Chains.assertClose(exact.mean(), system.solve(options), 1e-5);
    Chains.assertClose(LinearNoise.of(system).solve(options).sd(), exact.sd(), 1e-5);
    Chains.assertAgree(MarkovChain.of(system).simulate(options, Runs.of(2000)), exact);
  }

  @Test
  void aSpikeInASynchronisingModelIsSimulatedAsItIsSolved() {
    Parameter load = Parameter.scale("think");
    SolveOptions options = SolveOptions.until(4).step(1).at(1, load, 8).at(2.5, load, 1);
    MarkovChain chain = MarkovChain.of(Chains.shop(12, 2), MIN);
    Moments exact = chain.solve(options);

    assertThat(exact.mean().value("Wait", 2))
        .isGreaterThan(4 + chain.solve(SolveOptions.until(2)).mean().last("Wait"));
    Chains.assertAgree(chain.simulate(options, Runs.of(2000)), exact);
  }

  @Test
  void anAgentMeetsTheChangesBeforeAndDuringItsStay() {
    FluidOde system = FluidOde.of(ROOM, MIN);
    Passage stay =
        Passage.through("In").at(0.2, Parameter.scale("in"), 2).at(3, OPEN, 2).enteringAt(1);
    PassageTime fluid = stay.solve(system);
    SimulatedPassageTime simulated = stay.simulate(system, Runs.of(2000));

    assertThat(fluid.cdf(1.99)).isCloseTo(0, within(1e-12));
    assertThat(fluid.percentile(95)).isCloseTo(2 + Math.log(20) / 2, within(1e-7));
    assertThat(fluid.mean()).isCloseTo(2.5, within(1e-7));
    assertThat(simulated.cdf(1.99)).isZero();
    assertThat(simulated.mean()).isCloseTo(2.5, within(2 * simulated.meanCi()));
    assertThatThrownBy(() -> Passage.through("In").at(3, OPEN, 2).solve(system))
        .hasMessageContaining("when the agent enters");
  }
}
