package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.chain.LinearNoise;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveLimits;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.internal.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Process models with rate laws and fixed states, against their closed forms. */
class OpenModelTest {
  private static final String ERLANG =
      "r = 8; Out = (arrive, r).Queue; Queue = (serve, 1).Out; Srv = (serve, 1).Srv; $Out[1] <serve> Srv[10]";

  private static FluidOde ode(String text) {
    return FluidOde.of(ModelFile.parse(text).model(Synchronisation.MIN), Synchronisation.MIN);
  }

  @Test
  void openQueueSettlesUnlessItIsOverloaded() {
    SteadyState steady = ode(ERLANG).steadyState();
    assertThat(steady.value("Queue")).isCloseTo(8, within(1e-9));
    assertThat(steady.value("Out")).isEqualTo(1);
    assertThat(steady.value(Measure.responseTime("Queue"))).isCloseTo(1, within(1e-9));
    assertThat(steady.value(Measure.load("serve", List.of("Srv")))).isCloseTo(0.8, within(1e-9));
    assertThat(steady.derivative("Queue", Parameter.named("r"))).isCloseTo(1, within(1e-7));
    assertThat(steady.derivative("Queue", Parameter.population("Out"))).isCloseTo(8, within(1e-7));
    assertThat(ode(ERLANG).solve(2).last("Queue")).isCloseTo(8 * (1 - Math.exp(-2)), within(1e-5));
    assertThatThrownBy(ode(ERLANG).with(Map.of(Parameter.named("r"), 12))::steadyState)
        .isInstanceOf(NoSteadyStateException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      In = (a, 1e9).Q; Q = (b, 1e-3).Gone; Gone = (idle, 0).Gone; {$In | $Gone[0]} @ 1e12
      In = (a, 1e-9).Q; Q = (b, 1e3).In; $In @ 1e-12
      In = (a, 0.3 * (0.7 - population(Q) / 3)).Q; Q = (idle, 0).Q; $In @ 2.1
      In = (a, 2).Q; Q = (b, 3 / (2 + population(Q))).In; $In @ 4
      In = (a, population(Q)).Q; Q = (b, population(Q) / 1e6).In; {$In | Q[1e-3]} @ 1e6
      In = (a, 1).Q; Q = (b, sqrt(population(Q)) / 8).In; $In @ 4
      S = (a, 4 * utilisation(Q)).Q; Q = (b, 1).S; {S[99] | Q} @ 75
      """)
  void steadyStatesAtAnyScale(String text, double expected) {
    assertThat(ode(text).steadyState().value("Q")).isCloseTo(expected, within(1e-8 * expected));
  }

  @Test
  void parametersInsideALawAreSetScheduledAndDifferentiated() {
    // The queue at time 1 is the integral of k·e^(−c·t).
    FluidOde ode = ode("k = 2; c = 1; In = (a, k * exp(-c * time)).Q; Q = (idle, 0).Q; $In");
    Parameter c = Parameter.named("c");
    SolveOptions options = SolveOptions.until(1).tolerance(1e-10);
    assertThat(Sweep.of(ode).vary(c, 1, 2).run(point -> point.system().solve(options).last("Q")))
        .zipSatisfy(
            List.of(2 * (1 - Math.exp(-1)), 1 - Math.exp(-2)),
            (q, expected) -> assertThat(q).isCloseTo(expected, within(1e-7)));
    assertThat(ode.solve(options.at(0.5, c, 0)).last("Q"))
        .isCloseTo(2 * (1 - Math.exp(-0.5)) + 1, within(1e-7));
    double[] slopes = ode.sensitivities(options, List.of(c)).derivatives("Q", c);
    assertThat(slopes[slopes.length - 1]).isCloseTo(4 / Math.E - 2, within(1e-6));
    assertThat(ode.solve(options, List.of(Measure.throughput("a"))).last(Measure.throughput("a")))
        .isCloseTo(2 / Math.E, within(1e-12));
    Model table = ode.model().with(c, 0).following("k", new double[] {0, 0.5}, new double[] {0, 4});
    assertThat(FluidOde.of(table, Synchronisation.MIN).solve(options).last("Q"))
        .isCloseTo(3, within(1e-7));
    assertThat(ode.steadyState().value("Q")).isCloseTo(2, within(1e-7));
    assertThat(ode.equations())
        .contains("dV[In]/dt = 0", "dV[Q]/dt = 2*m1*V[In]", "m1 = exp(-1*time())");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      2 - time @ is negative @ 2
      3 - population(Q) @ is negative @ 3
      sqrt(2 - time) @ is not a number @ 2
      1 / population(Q) @ divides by 0 @ 0
      """)
  void faultyRateStopsTheSolveByName(String rate, String fault, double time) {
    FluidOde ode =
        ode(
            "P = (a, %s).R; R = (idle, 0).R; In = (b, 1).Q; Q = (idle, 0).Q; P || $In"
                .formatted(rate));
    assertThatThrownBy(() -> ode.solve(5))
        .hasMessageContaining("the rate of a in P " + fault)
        .isInstanceOfSatisfying(
            SolveException.class, e -> assertThat(e.time()).isCloseTo(time, within(1e-3)));
  }

  @Test
  void rateThatOnlyTendsToZeroIsNotNegative() {
    FluidOde ode = ode("In = (a, 1e3 * (5 - population(Q))).Q; Q = (b, 1 + sin(time)).Q; $In");
    assertThat(ode.solve(100).last("Q")).isCloseTo(5, within(1e-5));
  }

  @Test
  void passiveRateIsUnlimitedOrRefused() {
    String passiveServer =
        "Out = (arrive, %s).Q; Q = (serve, 1).Out; Srv = (%s, infty).Srv; $Out <%2$s> Srv";
    assertThat(ode(passiveServer.formatted("800", "arrive")).steadyState().value("Q"))
        .isCloseTo(800, within(1e-6));
    assertThatThrownBy(() -> ode(passiveServer.formatted("800", "serve")))
        .hasMessageContaining("can arrive there");
    assertThatThrownBy(() -> ode(passiveServer.formatted("time", "arrive")))
        .hasMessageContaining("follows a law");
    PassiveLimits closed =
        new PassiveLimits(FlatModel.of(ode("P = (a, 1).P; Q = (a, infty).Q; P <a> Q").model()));
    assertThat(closed.refusalOfDose(0)).isPresent();
    assertThat(closed.refusalOfDose(1)).isEmpty();
  }

  @Test
  void anOpenModelIsSavedAsSbmlAndHasLinearNoise(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("queue.xml");
    SbmlFile.write(ode(ERLANG), file);
    assertThat(FullSystem.read(file, Synchronisation.MASS_ACTION).steadyState().value("Queue"))
        .isCloseTo(8, within(1e-6));
    assertThat(LinearNoise.of(ode(ERLANG)).steadyState().sd("Queue"))
        .isCloseTo(Math.sqrt(8), within(1e-6));
  }

  private static final String BUFFER =
      "Out = (arrive, if(population(Queue) < 200, 800, 0)).Queue; Queue = (serve, 3).Out;";

  @Test
  void fullBufferAdmitsJustWhatIsServed() {
    FluidOde ode = ode(BUFFER + "$Out[1]");
    Measure admitted = Measure.throughput("arrive");
    Trajectory course = ode.solve(SolveOptions.until(5), List.of(admitted));
    assertThat(course.last("Queue")).isCloseTo(200, within(1e-4));
    assertThat(course.last(admitted)).isCloseTo(600, within(1e-4));
    SteadyState steady = ode.steadyState();
    assertThat(steady.value("Queue")).isCloseTo(200, within(1e-6));
    assertThat(steady.value(admitted)).isCloseTo(600, within(1e-6));
  }

  @Test
  void manyBuffersAreFullAtOnce() {
    Trajectory course =
        ode(BUFFER + "($Out[1])[30]")
            .solve(SolveOptions.until(5), List.of(Measure.throughput("arrive")));
    assertThat(course.last("Queue#30")).isCloseTo(200, within(1e-4));
    assertThat(course.last(Measure.throughput("arrive"))).isCloseTo(18_000, within(1e-2));
  }

  @Test
  void lawsUnderOneJoinAreOnePart() {
    FluidOde ode =
        ode("P = (a, time).P + (b, 2 + time).P + (c, 3 + time).P; Q = (a, 1 + time).Q; P <a> Q");
    assertThat(IntStream.range(0, 4).map(Problem.of(ode).dynamics()::partOfLaw))
        .containsExactly(0, 1, 2, 0);
  }

  @Test
  void overloadWithALawHasNoSteadyState() {
    FluidOde ode =
        ode(
            """
        P0 = (b, 3.0667101333958677).P1 + (c, 0.731273675255167 * (0.2 + population(P2) / (2 + population(P2)))).P2;
        P1 = (a, 4.5800915197484064).P2 + (b, 2.514376168375242 * max(0, 6 - population(P2))).P2;
        P2 = (c, 0.9988001177852973).P3 + (c, 0.14215986496025146).P0;
        P3 = (c, 0.4287546079874651).P0 + (b, 2.2528413797789444).P1;
        V = (a, 3).U; U = (d, 2).V; $P0[1] <a> V[4]
        """);
    assertThatThrownBy(ode::steadyState)
        .isInstanceOf(NoSteadyStateException.class)
        .hasMessageContaining("P1 keeps growing");
  }
}
