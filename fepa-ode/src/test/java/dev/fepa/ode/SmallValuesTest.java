package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.Epidemics.Sirs;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tiny values are followed where they matter, and otherwise come with a warning. */
class SmallValuesTest {
  @Test
  void anEpidemicReturnsAfterADip() {
    Trajectory solution = new Sirs(100, 1, 0.04, 0.002).ode().solve(400);

    assertThat(solution.last("S")).isCloseTo(29.720512, withinPercentage(1e-3));
    assertThat(solution.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.fepa.ode.Epidemics#grid")
  void aCenturyOfEpidemicsMatchesTheOdeForLogI(Sirs sirs) {
    Trajectory solution = sirs.ode().solve(5200);
    double[][] expected = sirs.reference(solution.times());

    double[] susceptible = solution.values("S");
    double[] ill = solution.values("I");
    for (int row = 0; row < ill.length; row++) {
      assertThat(susceptible[row]).isCloseTo(expected[row][0], withinPercentage(1e-2));
      assertThat(Math.log(ill[row])).isCloseTo(expected[row][1], within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e-100})
  void aSeedBelowEveryFloorGrowsOnTime(double seed) {
    Sirs sirs = new Sirs(100, seed, 0.04, 0.002);
    double[] times = {0, -Math.log(seed) / 3};

    assertThat(Math.log(sirs.ode().solve(times[1]).last("I")))
        .isCloseTo(sirs.reference(times)[1][1], within(1e-4));
  }

  /** I′ = I (1 − I) + 1e-40 (1 − I) from 0, and so I = 1/2 at 40 ln 10. */
  @Test
  void aSeedThatRisesFromNothingGrowsOnTime() {
    FluidOde ode =
        ode(
            """
            S = (a, 1).I + (m, 1e-40).I; I = (b, 1).I;
            U = (b, 1).J + (n, 1e-40).J; J = (a, 1).J;
            S <a, b> U
            """,
            MASS_ACTION);

    assertThat(ode.solve(40 * Math.log(10)).last("I")).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void aSeedSurvivesAPhaseInWhichItCannotMultiply() {
    // I falls as e^(−t) for 100, and then rises as e^t among as good as endless people.
    FluidOde closed = new Sirs(1e12, 1, 1e-30, 1).ode();
    FluidOde open = new Sirs(1e12, 1, 2e-12, 1).ode();
    Timeline<Dynamics> phases =
        Timeline.of(
            new TreeMap<>(
                Map.of(0.0, Problem.of(closed).dynamics(), 100.0, Problem.of(open).dynamics())));
    int[] ill = {open.variables().indexOf("I")};
    List<Double> rows = new ArrayList<>();

    Solver.sample(phases, SolveOptions.until(200).step(50), ill, (t, row) -> rows.add(row[0]));
    Solver.sample(
        phases,
        SolveOptions.until(200)
            .step(100)
            .integrator(() -> new DormandPrince853Integrator(0, 1, 1e-100, 1e-8)),
        ill,
        (t, row) -> rows.add(row[0]));

    assertThat(rows).hasSize(8);
    assertThat(List.of(rows.get(4), rows.get(7)))
        .allSatisfy(last -> assertThat(last).isCloseTo(1, within(1e-4)));
  }

  @Test
  void aDipBeyondTheRangeOfNumbersIsAFailure() {
    assertThatThrownBy(() -> new Sirs(100, 1, 0.04, 1e-5).ode().solve(1e5))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("too small to follow");
  }

  @Test
  void aRareFailureKeepsItsDigits() {
    assertThat(
            ode("Up = (fail, 1e-9).Down; Down = (repair, 0.5).Up; Up", MIN).solve(2).last("Down"))
        .isCloseTo(1.264241e-9, withinPercentage(1e-3));
    assertThat(ode("Up = (fail, 1e-12).Down; Down = (repair, 1).Up; Up", MIN).solve(9).last("Down"))
        .isCloseTo(-1e-12 * Math.expm1(-9), withinPercentage(1e-3));
  }

  @Test
  void aTraceKeepsItsDigitsUntilAWarningSaysOtherwise() {
    FluidOde ode = ode("Water = Stop; Drug = (clear, 1).Water; {Water[55.5] | Drug[1e-9]}", MIN);

    assertThat(ode.solve(5).last("Drug")).isCloseTo(6.737947e-12, withinPercentage(1e-2));
    assertThat(ode.solve(5).warnings()).isEmpty();
    assertThat(ode.solve(100).warnings())
        .singleElement()
        .asString()
        .startsWith("Drug is below 6e-12 at t = 6.0");
    assertThat(ode.solve(SolveOptions.until(100).only("Water")).warnings()).isEmpty();
  }

  @Test
  void fastOpposingFlowsAtTheKinkOfMinDoNotStall() {
    FluidOde ode =
        ode(
            """
            Free = (bind, 1e12).Held; Held = (drop, 1e12).Free + (lose, 1e-4).Gone; Gone = Stop;
            Site = (bind, 1e12).Full; Full = (drop, 1e12).Site;
            Free[5] <bind, drop> Site[2]
            """,
            MIN);

    assertThat(ode.solve(1e5).last("Held")).isCloseTo(Math.exp(-5), withinPercentage(1e-3));
  }

  private static FluidOde ode(String text, Synchronisation rho) {
    return FluidOde.of(ModelFile.parse(text).model(rho), rho);
  }
}
