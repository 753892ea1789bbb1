package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.ReactionNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.data.Percentage;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReactionOdeTest {
  static final double MOLE = 6.022e23;

  private static final Percentage SIX_DIGITS = withinPercentage(1e-4);

  static ReactionOde ode(Consumer<NetworkBuilder> reactions) {
    return ReactionOde.of(Fepa.network(reactions));
  }

  /** E + S ⇌ C → E + P, with amounts in that unit. */
  static ReactionNetwork enzyme(double unit) {
    return Fepa.network(
        n ->
            n.species("E", 50 * unit)
                .species("S", 1000 * unit)
                .species("C", 0)
                .species("P", 0)
                .reaction("bind: E + S -> C", 0.01 / unit)
                .reaction("C -> E + S", 1)
                .reaction("cat: C -> E + P", 0.5));
  }

  static ReactionNetwork epidemic() {
    return Fepa.network(
        n ->
            n.species("S", 990)
                .species("I", 10)
                .species("R", 0)
                .reaction("infect: S + I -> 2 I", 0.0005)
                .reaction("recover: I -> R", 0.2)
                .observable("cases", "I + R"));
  }

  private static double[] byHipparchus(ReactionOde ode, double until) {
    return new DormandPrince853Integrator(0, until, 1e-200, 1e-12)
        .integrate(ode, new ODEState(0, ode.initialState()), until)
        .getPrimaryState();
  }

  @Test
  void theTextbookModelsComeOutRight() {
    assertThat(ReactionOde.of(enzyme(1)).solve(10).last("P")).isCloseTo(210.6, within(0.05));
    assertThat(ReactionOde.of(epidemic()).solve(SolveOptions.until(60).only("R")).last("R"))
        .isCloseTo(893, within(0.5));
  }

  @Test
  void birthsDeathsFixedSpeciesAndThirdOrderMatchTheirClosedForms() {
    Trajectory solution =
        ode(n ->
                n.fixed("Source", 4)
                    .species("A", 0)
                    .species("B", 2)
                    .reaction("Source -> A", 0.5)
                    .reaction("0 -> A", 1)
                    .reaction("A -> 0", 0.3)
                    .reaction("3 B -> 0", 0.1))
            .solve(5);

    assertThat(solution.values("Source")).containsOnly(4);
    assertThat(solution.last("A")).isCloseTo(10 * (1 - Math.exp(-1.5)), SIX_DIGITS);
    assertThat(solution.last("B")).isCloseTo(1 / Math.sqrt(0.25 + 0.6 * 5), SIX_DIGITS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-15, 1e20, 1e100})
  void theUnitOfAmountsDoesNotMatter(double unit) {
    Trajectory plain = ReactionOde.of(enzyme(1)).solve(SolveOptions.until(100).tolerance(1e-12));
    Trajectory scaled = ReactionOde.of(enzyme(unit)).solve(100);

    for (String species : plain.columns()) {
      for (double time : new double[] {1, 10, 50}) {
        assertThat(scaled.value(species, time) / unit)
            .isCloseTo(plain.value(species, time), SIX_DIGITS);
      }
    }
  }

  @Test
  void aTraceKeepsItsDigitsBesideAMole() {
    Trajectory solution =
        ode(n ->
                n.species("Bulk", MOLE)
                    .species("Trace", 1e-12)
                    .species("Bound", 0)
                    .species("Leaked", 0)
                    .reaction("Bulk + Trace -> Bound", 1 / MOLE)
                    .reaction("Bulk -> Leaked", 1e-12 / MOLE)
                    .reaction("Leaked -> 0", 7))
            .solve(SolveOptions.until(3).step(0.1));

    assertThat(solution.last("Trace")).isCloseTo(1e-12 * Math.exp(-3), SIX_DIGITS);
    assertThat(solution.last("Bound")).isCloseTo(1e-12 * -Math.expm1(-3), SIX_DIGITS);
    assertThat(solution.value("Leaked", 0.2)).isCloseTo(1e-12 / 7 * -Math.expm1(-1.4), SIX_DIGITS);
  }

  @Test
  void aProductThatHasHardlyBegunKeepsItsDigits() {
    Trajectory solution =
        ode(n ->
                n.species("A", 1)
                    .species("B", 0)
                    .species("C", 0)
                    .species("D", 0)
                    .reaction("A -> B", 1e-9)
                    .reaction("B -> C", 1e-9)
                    .reaction("C -> D", 1e-9))
            .solve(1);

    assertThat(solution.last("D")).isCloseTo(1e-27 / 6, SIX_DIGITS);
  }

  @Test
  void aSeedOfATraceTakesOverAMoleOnTime() {
    double half = Math.log(MOLE / 1e-12);
    Trajectory solution =
        ode(n -> n.species("S", MOLE).species("I", 1e-12).reaction("S + I -> 2 I", 1 / MOLE))
            .solve(half);

    assertThat(solution.last("I")).isCloseTo(MOLE / 2, withinPercentage(1e-2));
  }

  @Test
  void anAutocatalyticOscillatorMatchesAnExplicitIntegrator() {
    ReactionOde brusselator =
        ode(
            n ->
                n.species("X", 1)
                    .species("Y", 1)
                    .reaction("0 -> X", 1)
                    .reaction("2 X + Y -> 3 X", 1)
                    .reaction("X -> Y", 8)
                    .reaction("X -> 0", 1));
    double[] expected = byHipparchus(brusselator, 30);
    Trajectory solution = brusselator.solve(30);

    assertThat(solution.last("X")).isCloseTo(expected[0], withinPercentage(1e-3));
    assertThat(solution.last("Y")).isCloseTo(expected[1], withinPercentage(1e-3));
  }

  /** The Oregonator of Hairer and Wanner's test set, whose diagonal is often far from dominant. */
  @Test
  void aStiffAutocatalyticOscillatorNeedsNoPivoting() {
    double s = 77.27;
    Trajectory solution =
        ode(n ->
                n.species("X", 1)
                    .species("Y", 2)
                    .species("Z", 3)
                    .reaction("Y -> X + Y", s)
                    .reaction("X -> 2 X", s)
                    .reaction("2 X -> X", s * 8.375e-6)
                    .reaction("X + Y -> Y", s)
                    .reaction("Z -> Y + Z", 1 / s)
                    .reaction("Y -> 0", 1 / s)
                    .reaction("X + Y -> X", 1 / s)
                    .reaction("X -> X + Z", 0.161)
                    .reaction("Z -> 0", 0.161))
            .solve(360);

    assertThat(solution.last("X")).isCloseTo(1.000814870, withinPercentage(1e-3));
    assertThat(solution.last("Y")).isCloseTo(1228.178522, withinPercentage(1e-3));
    assertThat(solution.last("Z")).isCloseTo(132.0554943, withinPercentage(1e-3));
  }

  @Test
  void robertsonsProblemHoldsOverElevenDecades() {
    Trajectory solution =
        ode(n ->
                n.species("A", 1)
                    .species("B", 0)
                    .species("C", 0)
                    .reaction("A -> B", 0.04)
                    .reaction("2 B -> B + C", 3e7)
                    .reaction("B + C -> A + C", 1e4))
            .solve(1e11);

    assertThat(solution.last("A")).isCloseTo(2.083340150e-8, withinPercentage(1e-2));
    assertThat(solution.last("B")).isCloseTo(8.333360770e-14, withinPercentage(1e-2));
  }

  @Test
  void negativeRatesGiveNegativeValues() {
    Trajectory solution =
        ode(n ->
                n.species("X", 1)
                    .species("Y", 0)
                    .reaction("Y -> X + Y", -1)
                    .reaction("X -> X + Y", 1))
            .solve(4);

    assertThat(solution.last("X")).isCloseTo(Math.cos(4), within(1e-6));
    assertThat(solution.last("Y")).isCloseTo(Math.sin(4), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, MOLE})
  void aBlowUpIsReportedWithItsTime(double unit) {
    ReactionOde explosive = ode(n -> n.species("X", unit).reaction("2 X -> 3 X", 0.4 / unit));

    SolveException failure = catchThrowableOfType(SolveException.class, () -> explosive.solve(10));

    assertThat(failure).hasMessageContaining("X blows up");
    assertThat(failure.time()).isCloseTo(2.5, within(1e-5));
  }

  @Test
  void aNetworkWithNothingToDoStaysAsItIs() {
    ReactionOde idle =
        ode(n -> n.species("A", 3).species("B", 0).reaction("B -> A", 1).reaction("A -> B", 0));

    assertThat(idle.solve(5).values("A")).containsOnly(3);
    assertThat(idle.steadyState().value("B")).isZero();
    assertThat(ode(n -> n.species("A", 3)).solve(5).last("A")).isEqualTo(3);
  }

  @Test
  void theColumnsAreTheObservablesAndSpeciesCanBeAskedFor() {
    ReactionOde ode = ReactionOde.of(epidemic());
    Trajectory species = ode.solve(SolveOptions.until(20).only(ode.speciesColumns()));

    assertThat(ode.columns()).containsExactly("cases");
    assertThat(species.columns()).isEqualTo(ode.variables()).containsExactly("S", "I", "R");
    assertThat(ode.solve(20).last("cases")).isEqualTo(species.last("I") + species.last("R"));
    assertThatThrownBy(() -> ode.solve(SolveOptions.until(1).only("X")))
        .hasMessage("The network has no observable or species named X");
  }

  @Test
  void anObservableDoesNotHideTheSpeciesWhoseNameItTakes() {
    ReactionOde ode =
        ode(n -> n.species("A", 1).species("B", 2).observable("A", "A + B").observable("B", "B"));
    Trajectory species = ode.solve(SolveOptions.until(1).only(ode.speciesColumns()));

    assertThat(species.columns()).containsExactly("population(A)", "B");
    assertThat(species.last("population(A)")).isEqualTo(1);
    assertThat(ode.solve(1).last("A")).isEqualTo(3);
  }

  @Test
  void measuresReadReactionsByNameOrByTheirSides() {
    List<Measure> measures =
        List.of(
            Measure.throughput("bind"),
            Measure.throughput("C->E+S"),
            Measure.throughput("bind", List.of("E", "S")),
            Measure.population("*"));
    ReactionOde ode = ReactionOde.of(enzyme(1));
    Trajectory x = ode.solve(2);
    Trajectory read = ode.measure(SolveOptions.until(2), measures);

    double binding = 0.01 * x.last("E") * x.last("S");
    assertThat(read.columns().stream().mapToDouble(read::last).toArray())
        .containsExactly(
            new double[] {binding, x.last("C"), 2 * binding, 1050 - x.last("C")}, within(1e-9));
    assertThatThrownBy(() -> ode.measure(SolveOptions.until(1), List.of(Measure.throughput("x"))))
        .hasMessage("The network has no reaction named x");
    assertThatThrownBy(() -> ode.measure(SolveOptions.until(1), List.of(Measure.utilisation("C"))))
        .hasMessageContaining("no atoms");
  }

  @Test
  void theEquationsHaveATermForEachReaction() {
    ReactionOde ode =
        ode(
            n ->
                n.species("A", 1.5)
                    .fixed("F", 2)
                    .species("B", 0)
                    .reaction("2 A + F -> B", 0.25)
                    .reaction("B -> 0", 1)
                    .reaction("0 -> B", 3));

    assertThat(ode.equations())
        .isEqualTo(
            """
            dV[A]/dt = - 0.5*V[A]^2*V[F]
            dV[F]/dt = 0
            dV[B]/dt = 0.25*V[A]^2*V[F] - V[B] + 3

            V[A](0) = 1.5
            V[F](0) = 2
            V[B](0) = 0
            """);
  }

  @Test
  void otherNumbersGiveTheSystemOfTheOtherNetwork() {
    double[] rates = {0.02, 0, 3};
    double[] amounts = {5, 70, 1, 0};
    ReactionOde reused = ReactionOde.of(enzyme(1)).withRates(rates).withInitialPopulations(amounts);
    ReactionOde fresh = ReactionOde.of(enzyme(1).withRates(rates).withInitialPopulations(amounts));

    assertThat(reused.solve(9).values("P")).isEqualTo(fresh.solve(9).values("P"));
  }

  @Test
  void aSolveShowsItsProgress() {
    List<Double> seen = new ArrayList<>();
    ReactionOde.of(epidemic()).solve(SolveOptions.until(60).progress((task, at) -> seen.add(at)));

    assertThat(seen).hasSizeGreaterThan(20).isSorted().endsWith(1.0);
  }
}
