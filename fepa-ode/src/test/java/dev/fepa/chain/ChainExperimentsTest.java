package dev.fepa.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.ode.SolveOptions;
import org.junit.jupiter.api.Test;

/** Simulation with doses, conditions and a steady start. */
class ChainExperimentsTest {
  private static final Runs RUNS = Runs.of(1000);
  private static final SolveOptions THREE = SolveOptions.until(3).step(1);

  private static MarkovChain births(double start, double birth, double death) {
    return MarkovChain.of(
        Fepa.network(
            n ->
                n.parameter("k", birth)
                    .species("A", start)
                    .fixed("Mark", 0)
                    .reaction("0 -> A", "k")
                    .reaction("A -> 0", death)));
  }

  private static void assertMean(SimulatedMoments runs, String column, double time, double right) {
    assertThat(runs.mean().value(column, time))
        .isCloseTo(right, within(2.2 * runs.ci().value(column, time) + 1e-12));
  }

  @Test
  void dosesDecay() {
    SimulatedMoments runs = births(0, 0, 1).simulate(THREE.at(1, "A += 10").at(2, "A += 10"), RUNS);
    assertMean(runs, "A", 1, 10);
    assertMean(runs, "A", 3, 5.032147);
  }

  @Test
  void aConditionActsAtTheJumpThatMeetsIt() {
    Moments stopped = births(0, 50, 0).simulate(THREE.when("A >= 4", "k = 0*k"), RUNS);
    assertThat(stopped.mean().last("A")).isEqualTo(4);
    assertThat(stopped.sd().last("A")).isZero();
    SimulatedMoments late =
        births(0, 50, 0)
            .simulate(THREE.when("A >= 4 after 0.1", "k = 0").when("A == 2", "Mark = time"), RUNS);
    assertMean(late, "A", 3, 4 + 5);
    assertMean(late, "Mark", 3, 2 / 50.0);
  }

  @Test
  void aConditionOnTimeAndStateTurnsBetweenJumps() {
    Moments runs = births(2, 0, 0).simulate(THREE.when("time > A/3", "Mark = time"), Runs.of(2));
    assertThat(runs.mean().last("Mark")).isCloseTo(2 / 3.0, within(1e-12));
  }

  @Test
  void anEventThatFiresAtRandomIsNotTakenToCrowd() {
    SimulatedMoments runs =
        births(0, 1000, 0).simulate(THREE.when("A > 0", "A = 0", "Mark += 1"), Runs.of(10));
    assertMean(runs, "Mark", 3, 3000);
  }

  @Test
  void aSteadyStartHasTheSpreadOfTheLongRun() {
    SimulatedMoments runs =
        births(0, 9, 1).simulate(THREE.fromSteadyState().at(0, "k = 0"), Runs.of(500));
    assertMean(runs, "A", 0, 9);
    assertThat(runs.sd().value("A", 0)).isCloseTo(3, within(0.4));
    assertMean(runs, "A", 1, 9 / Math.E);
  }

  @Test
  void rangesMergeOnlyWithinOneExperiment() {
    MarkovChain chain =
        MarkovChain.of(
            Fepa.network(
                n ->
                    n.parameter("k", 9)
                        .species("A", 0)
                        .reaction("0 -> A", "k*(1 + sin(time))")
                        .reaction("A -> 0", 1)
                        .when("A > 6 after 0.2", "k = k/2")));
    SolveOptions dosed = THREE.at(1, "A += 3");
    Runs runs = Runs.of(40);
    SimulatedMoments first = chain.simulate(dosed, runs.range(0, 13));
    assertThat(first.merge(chain.simulate(dosed, runs.range(13, 40))).mean().values("A"))
        .isEqualTo(chain.simulate(dosed, runs.threads(1)).mean().values("A"));
    assertThatThrownBy(() -> first.merge(chain.simulate(THREE.at(1, "A += 4"), runs.range(13, 40))))
        .hasMessageContaining("cannot be merged");
    assertThatThrownBy(() -> chain.solve(THREE)).hasMessageContaining("this network's events");
    assertThatThrownBy(chain::steadyState).hasMessageContaining("this network's events");
  }

  @Test
  void whatCannotBeCountedOrListedIsRefused() {
    assertThatThrownBy(() -> births(3, 0, 0).simulate(THREE.at(1, "A = A/2"), RUNS))
        .hasMessageContaining("takes A to 1.5");
    assertThatThrownBy(() -> births(3, 0, 1).solve(THREE.at(1, "A += 1")))
        .hasMessageContaining("Simulation also serves doses");
  }
}
