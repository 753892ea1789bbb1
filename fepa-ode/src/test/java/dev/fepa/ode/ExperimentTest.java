package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.testing.Trials;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Random;
import java.util.function.Consumer;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** Doses, triggers and steady starts. */
class ExperimentTest {
  private static final ReactionOde DECAY = ode(n -> n.species("A", 0).reaction("out: A -> 0", 1));
  private static final ReactionOde FEED =
      ode(n -> n.parameter("k", 2).species("A", 0).reaction("in: 0 -> A", "k"));

  private static ReactionOde ode(Consumer<NetworkBuilder> parts) {
    return ReactionOde.of(Fepa.network(parts));
  }

  private static void assertRows(ReactionOde ode, SolveOptions options, double... right) {
    assertThat(ode.solve(options).values("A")).containsExactly(right, within(1e-6));
  }

  @Test
  void aRowAtADoseComesAfterIt() {
    SolveOptions doses = SolveOptions.atTimes(1, 3).at(1, "A += 10").at(2, "population(A) += 10");
    assertRows(DECAY, doses, 10, 5.032147);
    assertRows(
        DECAY,
        doses.integrator(() -> new DormandPrince853Integrator(0, 1, 1e-12, 1e-10)),
        10,
        5.032147);
    assertRows(DECAY, SolveOptions.atTimes(0).at(0, Parameter.population("A"), 7), 7);
    assertRows(DECAY, SolveOptions.atTimes(2).at(2, "A += 1").at(2, "A += 2").at(2, "A = 4"), 7);
    assertThat(DECAY.peaks(doses))
        .containsExactly(
            new Peak(
                "A",
                2,
                DECAY.solve(SolveOptions.until(3).step(1).at(1, "A += 10").at(2, "A += 10"))
                    .values("A")[2]));
  }

  @Test
  void aTinyDoseKeepsItsDigits() {
    assertThat(DECAY.solve(SolveOptions.until(3).at(1, "A = 1e-30")).last("A"))
        .isCloseTo(1e-30 * Math.exp(-2), within(1e-36));
  }

  @Test
  void formulasSeeTheValuesFromJustBefore() {
    assertRows(
        FEED, SolveOptions.atTimes(1, 2).at(1, "A = k").at(1, "k = 10*A + throughput(in)"), 2, 24);
    assertRows(FEED, SolveOptions.atTimes(3).at(1, "scale(in) = 0.5").at(2, "scale(in) += 1"), 6);
  }

  @Test
  void aConditionFiresEachTimeThatItTurnsTrue() {
    assertRows(FEED, SolveOptions.atTimes(2.5).when("A > 1", "k = k/4"), 2);
    assertRows(FEED, SolveOptions.atTimes(10.2).when("A >= 1", "A = 0"), 0.4);
    assertRows(FEED, SolveOptions.atTimes(2).when("A == 1", "k = 0"), 1);
    assertRows(FEED, SolveOptions.atTimes(1, 2).when("time == 1", "A += 5"), 7, 9);
    assertRows(FEED, SolveOptions.atTimes(1, 2).when("time > 1", "A += 5"), 2, 9);
    assertRows(FEED, SolveOptions.atTimes(2).when("A < 100", "k = 0"), 4);
  }

  @Test
  void anEventThatTurnsItsGuardRoundFiresOnce() {
    for (int i = 1; i <= 40; i++) {
      double start = 1 + i * 0.01;
      ReactionOde ode =
          ode(
              n ->
                  n.parameter("k", 1)
                      .species("X", start)
                      .species("Y", start)
                      .species("A", 0)
                      .flux("0 -> X", "k/(1 + X/100)")
                      .flux("0 -> Y", "k/(1 + Y/90)")
                      .when("X + Y < 8*time", "k = k + 5", "A += 1"));
      assertRows(ode, SolveOptions.atTimes(2).tolerance(1e-9), 1);
    }
  }

  @Test
  void aDelayedChangeIsNeverCancelledAndIsWorkedOutWhenItActs() {
    assertRows(FEED, SolveOptions.atTimes(3).when("A > 1 && A < 1.5 after 1", "k = A"), 7.5);
  }

  @Test
  void aSteadyStartHoldsTheClockAndComesBeforeTheChanges() {
    ReactionOde ode =
        ode(n -> n.species("A", 0).reaction("0 -> A", "if(time > 0, 0, 3)").reaction("A -> 0", 1));
    assertRows(ode, SolveOptions.atTimes(0, 1).fromSteadyState().at(0, "A += 1"), 4, 4 / Math.E);
  }

  @Test
  void eventsWithoutEndAreRefused() {
    assertThatThrownBy(() -> FEED.solve(SolveOptions.until(5).when("A > 1", "A = 1")))
        .hasMessageContaining("without end");
    assertThatThrownBy(
            () -> FEED.solve(SolveOptions.until(5).when("A > 1", "A = 0").when("A < 0.5", "A = 2")))
        .hasMessageContaining("without end");
    ReactionOde ball =
        ode(n -> n.variable("h", 1, "v").variable("v", 0, "-10").when("h < 0", "v = -0.6*v"));
    assertThat(ball.solve(0.6).last("h")).isPositive();
    assertThatThrownBy(() -> ball.solve(10)).hasMessageContainingAll("without end", "1.78");
  }

  @Test
  void badChangesNameTheirCause() {
    SolveOptions options = SolveOptions.until(2);
    assertThatThrownBy(() -> FEED.solve(options.at(1, "A += -3")))
        .hasMessageContaining("cannot be negative");
    assertThatThrownBy(() -> FEED.solve(options.at(1, "k = 1/(A-A)")))
        .hasMessageContaining("divides by 0");
    assertThatThrownBy(() -> FEED.solve(options.when("A", "k = 0")))
        .hasMessageContaining("compares nothing");
    assertThatThrownBy(() -> FEED.solve(options.when("B > 1", "k = 0")))
        .hasMessageContaining("mentions B");
    assertThatThrownBy(() -> FEED.solve(options.when("A > 1", "k = 0").when("1 < A", "k = 1")))
        .hasMessageContaining("two values");
  }

  @Test
  void anExperimentSurvivesSerializing() throws Exception {
    SolveOptions options =
        SolveOptions.atTimes(1, 3)
            .tolerance(1e-9)
            .at(1, "A += 2*k")
            .when("A > 7 after 0.5", "k = 0");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(options);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertRows(FEED, (SolveOptions) in.readObject(), 6, 8);
    }
  }

  /** Euler's method in small steps, with each change made at the first step past its condition. */
  @Test
  void randomExperimentsMatchALiteralEvaluator() {
    for (int seed = 0; seed < Trials.count(12, 300); seed++) {
      double[] r = new Random(seed).doubles(6, 0.5, 2).toArray();
      ReactionOde ode =
          ode(
              n ->
                  n.parameter("k", 3 * r[0])
                      .species("A", 0)
                      .species("B", r[1])
                      .reaction("0 -> A", "if(B < 2.5, k, k/4)*(1 + sin(3*time)/2)")
                      .flux("A -> B", r[2] + "*A/(1 + A)")
                      .reaction("B -> 0", r[3] / 3));
      Trajectory run =
          ode.solve(
              SolveOptions.until(6)
                  .at(1.5, "B += A")
                  .when("A > " + 2 * r[4], "A = A/2", "k = 0.9*k"));
      double[] x = {0, r[1]};
      double k = 3 * r[0];
      double h = 1e-5;
      for (int i = 0; i < 600_000; i++) {
        double flux = r[2] * x[0] / (1 + x[0]);
        x[0] += h * ((x[1] < 2.5 ? k : k / 4) * (1 + Math.sin(3 * i * h) / 2) - flux);
        x[1] += h * (flux - r[3] / 3 * x[1]) + (i == 149_999 ? x[0] : 0);
        if (x[0] > 2 * r[4]) {
          x[0] /= 2;
          k *= 0.9;
        }
      }
      assertThat(new double[] {run.last("A"), run.last("B")})
          .as("seed %s", seed)
          .containsExactly(x, within(2e-3));
    }
  }
}
