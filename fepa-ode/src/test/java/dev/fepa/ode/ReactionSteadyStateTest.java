package dev.fepa.ode;

import static dev.fepa.ode.ReactionOdeTest.MOLE;
import static dev.fepa.ode.ReactionOdeTest.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.ode.NoSteadyStateException.Reason;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReactionSteadyStateTest {
  private static final Percentage SIX_DIGITS = withinPercentage(1e-4);

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, MOLE})
  void aBindingSettlesWithinItsTwoTotals(double unit) {
    SteadyState rest =
        ode(n ->
                n.species("A", 5 * unit)
                    .species("B", 3 * unit)
                    .species("C", 0)
                    .reversible("A + B <-> C", 2 / unit, 3))
            .steadyState();

    assertThat(rest.value("C")).isCloseTo(2 * unit, SIX_DIGITS);
    assertThat(rest.value("A")).isCloseTo(3 * unit, SIX_DIGITS);
  }

  @Test
  void anEpidemicEndsAtItsFinalSize() {
    SteadyState rest = ReactionOde.of(ReactionOdeTest.epidemic()).steadyState();

    assertThat(rest.value("S")).isCloseTo(990 * Math.exp(-0.0025 * rest.value("R")), SIX_DIGITS);
    assertThat(rest.value("cases")).isCloseTo(1000 - rest.value("S"), SIX_DIGITS);
    assertThat(rest.value("I")).isCloseTo(0, within(1e-9));
  }

  @Test
  void anOpenNetworkGivesThroughputAndResponseTime() {
    SteadyState rest =
        ode(n ->
                n.species("Waiting", 0)
                    .species("Served", 0)
                    .reaction("0 -> Waiting", 6)
                    .reaction("Waiting -> Served", 2)
                    .reaction("leave: Served -> 0", 0.25))
            .steadyState();

    assertThat(rest.value(Measure.throughput("leave"))).isCloseTo(6, SIX_DIGITS);
    assertThat(rest.value(Measure.responseTime("Waiting", "Served"))).isCloseTo(4.5, SIX_DIGITS);
  }

  @Test
  void aSeedGrowsToACapacityThatNoInitialValueShows() {
    SteadyState rest =
        ode(n -> n.species("X", 1e-12).reaction("X -> 2 X", 1).reaction("2 X -> X", 1 / MOLE))
            .steadyState();

    assertThat(rest.value("X")).isCloseTo(MOLE, SIX_DIGITS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 1e14, MOLE})
  void aPopulationFallsToItsCapacityFromAnyHeight(double start) {
    ReactionOde logistic =
        ode(n -> n.species("X", start).reaction("X -> 2 X", 1).reaction("2 X -> X", 1));
    // X′ = −X (X − 1)(X − 2), so 0 is stable too.
    ReactionOde allee =
        ode(
            n ->
                n.species("X", start)
                    .reaction("X -> 0", 2)
                    .reaction("2 X -> 3 X", 3)
                    .reaction("3 X -> 2 X", 1));

    assertThat(logistic.steadyState().value("X")).isCloseTo(1, SIX_DIGITS);
    assertThat(allee.steadyState().value("X")).isCloseTo(2, SIX_DIGITS);
  }

  @ParameterizedTest
  @CsvSource({"1.999999, 1", "2.000001, 3"})
  void aSwitchEndsOnTheSideWhereItStarts(double start, double end) {
    // X′ = −(X − 1)(X − 2)(X − 3).
    SteadyState rest =
        ode(n -> n.species("X", start).reversible("0 <-> X", 6, 11).reversible("2 X <-> 3 X", 6, 1))
            .steadyState();

    assertThat(rest.value("X")).isCloseTo(end, SIX_DIGITS);
  }

  @Test
  void aSlowInvasionBesideFastFlowsIsFollowed() {
    SteadyState rest =
        ode(n ->
                n.species("A", 1)
                    .species("B", 0)
                    .species("Host", 2)
                    .species("Invader", 1e-20)
                    .reversible("A <-> B", 1e3, 1e3)
                    .reaction("Host + Invader -> 2 Invader", 1e-10))
            .steadyState();

    assertThat(rest.value("Invader")).isCloseTo(2, SIX_DIGITS);
  }

  @Test
  void aSlowLeakBesideAFastCycleIsFollowedToItsEnd() {
    SteadyState rest =
        ode(n ->
                n.species("A", 1)
                    .species("B", 0)
                    .species("C", 0)
                    .species("D", 0)
                    .reaction("A -> B", 1e5)
                    .reaction("B -> C", 3e5)
                    .reaction("C -> A", 7e5)
                    .reversible("A <-> D", 1e-5, 1e-5))
            .steadyState();

    assertThat(rest.value("D")).isCloseTo(1 / (2 + 1.0 / 3 + 1.0 / 7), SIX_DIGITS);
  }

  @Test
  void aDecayThatIsOnlyAlgebraicEndsAtZero() {
    SteadyState rest =
        ode(n -> n.species("A", 8).species("B", 0).reaction("2 A -> B", 1)).steadyState();

    assertThat(rest.value("A")).isCloseTo(0, within(1e-7));
    assertThat(rest.value("B")).isCloseTo(4, SIX_DIGITS);
  }

  @Test
  void aNegativeLimitIsKept() {
    SteadyState rest =
        ode(n -> n.species("X", 1).reaction("0 -> X", -6).reaction("X -> 0", 2)).steadyState();

    assertThat(rest.value("X")).isCloseTo(-3, SIX_DIGITS);
  }

  @Test
  void cyclesAndEndlessGrowthAreNoSteadyStates() {
    ReactionOde cycle =
        ode(
            n ->
                n.species("Prey", 2)
                    .species("Fox", 1)
                    .reaction("Prey -> 2 Prey", 1)
                    .reaction("Prey + Fox -> 2 Fox", 1)
                    .reaction("Fox -> 0", 1));

    assertThatThrownBy(cycle::steadyState)
        .isInstanceOfSatisfying(
            NoSteadyStateException.class, e -> assertThat(e.reason()).isEqualTo(Reason.OSCILLATES));
    assertThatThrownBy(ode(n -> n.species("X", 0).reaction("0 -> X", 1e-12))::steadyState)
        .isInstanceOfSatisfying(
            NoSteadyStateException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DRIFTS));
  }
}
