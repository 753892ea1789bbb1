package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.internal.model.Walks;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each test is a kind of fault that other PEPA tools or integrators have had. */
class KnownFaultsTest {
  private static final String CYCLES =
      """
      P = (a, 1).P1; P1 = (b, 1).P; X = (c, 1).X;
      R = (a, 1).R1; R1 = (b, 1).R; Q = (a, 1).Q1; Q1 = (b, 1).Q;
      """;

  @Test
  void aStiffModelTakesAFewHundredSteps() {
    FluidOde ode = ode("P = (a, 1e9).Q; Q = (b, 1).P; P[1000]");
    double expected = 1000 / (1e9 + 1);
    assertThat(ode.solve(10).last("P")).isCloseTo(expected, within(1e-6 * expected));
    AtomicInteger steps = new AtomicInteger();
    Solver.steps(Problem.of(ode).dynamics(), 10, 1e-8, step -> steps.incrementAndGet() > 0);
    assertThat(steps).hasValueLessThan(700);
  }

  @Test
  void rowsFallOnTheStepsAndOnTheEnd() {
    assertThat(timesUntil(0.3)).containsExactly(new double[] {0, 0.1, 0.2, 0.3});
    assertThat(timesUntil(40).length).isEqualTo(401);
    assertThat(timesUntil(0.25)).containsExactly(new double[] {0, 0.1, 0.2, 0.25});
    assertThat(timesUntil(0)).containsExactly(new double[] {0});
  }

  @Test
  void anEmptyPartnerGivesZeroAndNotNaN() {
    FluidOde ode =
        ode("P = (a, 1).P1; P1 = (b, 1).P; Q = (a, 1).Q1; Q1 = (c, 1).Q; P1[10] <a> Q[5]");
    assertThat(ode.variables()).isEqualTo(List.of("P1", "P", "Q", "Q1"));
    assertThat(ode.computeDerivatives(0, ode.initialState()))
        .containsExactly(new double[] {-10, 10, 0, 0}, within(1e-12));
    assertThat(ode.solve(1).last("Q1")).isPositive();
  }

  @Test
  void aPassiveStateWithNobodyInItOffersNothing() {
    FluidOde ode =
        ode("P = (a, 1).P1; P1 = (c, 1).P; Q = (a, infty).Q1; Q1 = (b, 1).Q; P[10] <a> Q1[5]");
    assertSlope(0, ode, "P");
  }

  @Test
  void anApparentRateCountsOnlyItsOwnAction() {
    FluidOde ode = ode("P = (a, 1).P1 + (b, 9).P1; P1 = (c, 1).P; Q = (a, 2).Q; P <a> Q");
    assertThat(ode.apparentRate("a", ode.initialState())).isEqualTo(1);
    assertSlope(-10, ode, "P");
  }

  @Test
  void equalTransitionsCountTwice() {
    assertSlope(-2, ode("P = (a, 1).X + (a, 1).X; X = (b, 1).P; P"), "P");
  }

  @Test
  void selfLoopsCountInTheApparentRate() {
    FluidOde ode =
        ode("P = (a, 1).P + (b, 1).P1; P1 = (a, 3).P1; Q = (a, 9).Q1; Q1 = (c, 1).Q; P[2] <a> Q");
    assertSlope(-2, ode, "Q");
    assertThat(ode.apparentRate("a", new double[] {1.5, 0.5, 1, 0}))
        .isCloseTo(1.5 + 3 * 0.5, within(1e-12));
    assertThat(ode.apparentRate("a", new double[] {1.5, 0.5, 0.1, 0.9}))
        .isCloseTo(9 * 0.1, within(1e-12));
  }

  @Test
  void aBlockedActionAddsNothingAbove() {
    FluidOde ode = ode(CYCLES + "((P[9] <a> X) || R[2]) <a> Q[5]");
    assertSlope(0, ode, "P");
    assertSlope(-2, ode, "R");
    assertSlope(-2, ode, "Q");
  }

  @Test
  void aHiddenActionIsSharedInsideAndNotOutside() {
    FluidOde ode = ode(CYCLES + "((P[9] <a> R[2])/<a>) <a> Q[5]");
    assertSlope(-2, ode, "P");
    assertSlope(-2, ode, "R");
    assertSlope(0, ode, "Q");
  }

  @Test
  void theSmallestSystemsSolve() {
    double oneCycle = (1 + Math.exp(-2)) / 2;
    for (String system : List.of("P", "P[1] <a> Q")) {
      assertThat(ode(CYCLES + system).solve(1).last("P"))
          .as(system)
          .isCloseTo(oneCycle, within(1e-6));
    }
    assertThat(ode(CYCLES + "P[0] <a> Q").solve(1).last("Q")).isEqualTo(1);
    Trajectory three = ode(CYCLES + "P <a> (P <b> P)").solve(1);
    assertThat(three.last("P#3")).isCloseTo(three.last("P#2"), within(1e-9));
    assertThat(three.last("P")).isCloseTo(oneCycle, within(1e-6));
  }

  @Test
  void swappingOperandsChangesNothing() {
    Random random = new Random(7);
    SolveOptions options = SolveOptions.until(2).step(0.5).tolerance(1e-10);
    for (int i = 0; i < 50; i++) {
      Model model = RandomModels.model(random);
      Model swapped =
          Walks.<Model>fold(
              model, atom -> atom, (node, left, right) -> right.par(left, node.sharedActions()));
      Trajectory expected = FluidOde.of(model, MIN).solve(options);
      Trajectory actual = FluidOde.of(swapped, MIN).solve(options);
      for (String state : model.states()) {
        assertThat(actual.values(state))
            .as(model::toString)
            .containsExactly(expected.values(state), within(1e-7));
      }
    }
  }

  @Test
  void aStateThatEmptiesIsNeverBelowZero() {
    double[] values =
        ode("P = (a, 50).Q; Q = (b, 1).Q; P[1000]")
            .solve(SolveOptions.until(100).step(0.01))
            .values("P");
    assertThat(Arrays.stream(values)).allMatch(value -> value >= 0);
    assertThat(values[1]).isCloseTo(1000 * Math.exp(-0.5), within(1e-3));
  }

  private static double[] timesUntil(double end) {
    return ode(CYCLES + "P").solve(SolveOptions.until(end).step(0.1)).times();
  }

  private static FluidOde ode(String text) {
    return FluidOde.of(ModelFile.parse(text).model(MIN), MIN);
  }

  private static void assertSlope(double expected, FluidOde ode, String state) {
    double[] slopes = ode.computeDerivatives(0, ode.initialState());
    assertThat(slopes[ode.variables().indexOf(state)]).as(state).isCloseTo(expected, within(1e-12));
  }
}
