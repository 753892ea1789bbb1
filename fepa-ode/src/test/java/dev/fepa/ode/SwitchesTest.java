package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions in rates. */
class SwitchesTest {
  private static ReactionOde ode(Consumer<NetworkBuilder> parts) {
    return ReactionOde.of(Fepa.network(parts));
  }

  private static double madeBy(String rate, double until) {
    return ode(n -> n.species("A", 0).reaction("0 -> A", rate)).solve(until).last("A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(time>500 && time<500.01, 100, 0); 1",
        "if(abs(time-700) < 1e-6, 5e5, 0); 1",
        "max(0, 100 - 1e4*abs(time-333)); 1",
        "if(rem(time, 10) < 0.001, 10, 0); 1",
        "if(sin(time) > 0.9999999, 1, 0); 0.14221392",
        "exp(-((time-500)/0.01)^2); 0.0177245385",
        "floor(time/100); 4500",
        "timetable(1, 0, 2, 4, 3, 0); 4"
      })
  void noPulseIsSteppedOver(String rate, double total) {
    assertThat(madeBy(rate, 1000)).isCloseTo(total, within(1e-5 * total));
  }

  @Test
  void aNarrowWindowInTheStateIsFound() {
    ReactionOde ode =
        ode(
            n ->
                n.species("X", 0)
                    .species("A", 0)
                    .reaction("0 -> X", 1)
                    .reaction("0 -> A", "if((X-500)^2 < 1e-4, 50, 0)"));
    assertThat(ode.solve(1000).last("A")).isCloseTo(1, within(1e-6));
  }

  private static ReactionOde buffer(String loss) {
    return ode(
        n ->
            n.species("Q", 0)
                .species("Lost", 0)
                .parameter("load", 800)
                .reaction("arrive: 0 -> Q", "if(Q < 200, load, 0)")
                .reaction("lose: 0 -> Lost", loss)
                .reaction("Q -> 0", 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"if(Q >= 200, load, 0)", "if(Q/200 < 1, 0, load)"})
  void aFullBufferSlidesAndLetsGo(String loss) {
    Measure arrivals = Measure.throughput("arrive");
    Trajectory run =
        buffer(loss).solve(SolveOptions.atTimes(5, 6, 20).at(6, "load = 300"), List.of(arrivals));
    assertThat(run.values("Q")).containsExactly(new double[] {200, 200, 100}, within(1e-5));
    assertThat(run.values(arrivals)).containsExactly(new double[] {600, 300, 300}, within(1e-5));
    assertThat(run.values("Lost")[0]).isCloseTo(200 * (5 - Math.log(4) / 3), within(1e-4));
  }

  @Test
  void aSteadyStateMayLieOnASwitch() {
    ReactionOde ode = buffer("0");
    Measure arrivals = Measure.throughput("arrive");
    assertThat(ode.steadyState().value("Q")).isCloseTo(200, within(1e-6));
    assertThat(ode.steadyState().value(arrivals)).isCloseTo(600, within(1e-5));
    assertThat(
            ode.measure(SolveOptions.atTimes(0, 1).fromSteadyState(), List.of(arrivals))
                .values(arrivals))
        .containsExactly(new double[] {600, 600}, within(1e-5));
    ReactionOde far = ode(n -> n.species("Q", 0).reaction("0 -> Q", "if(Q < 1e9, 1, 0)"));
    assertThat(far.steadyState().value("Q")).isCloseTo(1e9, within(1.0));
  }

  @Test
  void aQueueSlidesAlongZeroWhileItsLoadSwings() {
    ReactionOde ode =
        ode(
            n ->
                n.species("Q", 0)
                    .species("Done", 0)
                    .reaction("0 -> Q", "1 + sin(time)")
                    .flux("Q -> Done", "if(Q > 0, 1.5, 0)"));
    Trajectory run =
        ode.solve(SolveOptions.atTimes(5 * Math.PI / 6, 20 * Math.PI).tolerance(1e-10));
    assertThat(run.values("Q"))
        .containsExactly(new double[] {Math.sqrt(3) - Math.PI / 3, 0}, within(1e-6));
    assertThat(run.last("Done")).isCloseTo(20 * Math.PI, within(1e-5));
  }

  @Test
  void manyBuffersSlideAtOnce() {
    ReactionOde ode =
        ode(
            n ->
                IntStream.range(1, 25)
                    .forEach(
                        i ->
                            n.species("Q" + i, 0)
                                .reaction(
                                    "in: 0 -> Q" + i,
                                    "if(Q%s < %s, 100, 0)".formatted(i, 1 + i % 12))
                                .reaction("Q" + i + " -> 0", 1)));
    Measure in = Measure.throughput("in");
    assertThat(ode.measure(SolveOptions.until(9), List.of(in)).last(in))
        .isCloseTo(156, within(1e-5));
  }

  @Test
  void switchesThatActTogetherMixByProducts() {
    ReactionOde ode =
        ode(
            n ->
                n.species("A", 0)
                    .species("B", 0)
                    .species("Both", 0)
                    .reaction("0 -> A", "if(A < 1, 4, 0)")
                    .reaction("A -> 0", 1)
                    .reaction("0 -> B", "if(B < 1, 2, 0)")
                    .reaction("B -> 0", 1)
                    .reaction("0 -> Both", "if(A < 1 && B < 1, 1, 0)"));
    double[] both = ode.solve(SolveOptions.atTimes(2, 10)).values("Both");
    assertThat(both[1] - both[0]).isCloseTo(8 * 0.25 * 0.5, within(1e-6));
  }

  @Test
  void aCurvedBorderIsFollowed() {
    ReactionOde ode =
        ode(
            n ->
                n.variable("x", 0.5, "-y + if(x^2 + y^2 < 1, x, -x)")
                    .variable("y", 0, "x + if(x^2 + y^2 < 1, y, -y)"));
    assertThat(ode.solve(30).last("x")).isCloseTo(Math.cos(30), within(1e-5));
  }

  @Test
  void aRateWithNoValueIsNamedWithItsTime() {
    assertThatThrownBy(() -> madeBy("sqrt(2 - time)", 5))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll("0 -> A", "sqrt", "2");
  }

  private static final List<String> SWITCHED_RATES =
      List.of(
          "if(A < 1/#, 6, 0)",
          "if(B > 1/#, 6, 0)",
          "if(A > B*#, 6, 0.7)",
          "if(A*B > 0.7/#, 0.7, 4)",
          "floor(3*#*A)",
          "if(B < 1 + sin(3*time)/#, 0, 4)",
          "if(A < 0.8/# && B < #, 5, 0.1)",
          "max(0, sign(B - A*#))*3",
          "if(A + B < #, 4, 0)",
          "if(B*time > 0.7/#, 1, 2*A)",
          "min(2, #*A + 0.7)");

  /** Euler's method in tiny steps chatters about a border, and so approaches the slide along it. */
  @Test
  void randomSwitchesMatchAChatteringLiteralSolve() {
    int seeds = Trials.count(60, 1000);
    int judged = 0;
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<String> rates =
          Stream.generate(
                  () ->
                      SWITCHED_RATES
                          .get(random.nextInt(SWITCHED_RATES.size()))
                          .replace("#", "" + random.nextDouble(1, 2)))
              .limit(3)
              .toList();
      ReactionOde ode =
          ode(
              n ->
                  n.species("A", 0)
                      .species("B", 1.1)
                      .reaction("0 -> A", rates.get(0))
                      .reaction("A -> B", rates.get(1))
                      .reaction("B -> 0", rates.get(2)));
      double[] x = byEuler(ode, 100_000);
      // Where the solution swings about a border, Euler's error is too large to judge by.
      if (IntStream.of(11_000, 20_000, 31_000)
          .allMatch(steps -> MathArrays.distanceInf(x, byEuler(ode, steps)) < 2e-3)) {
        judged++;
        Trajectory run = ode.solve(3);
        assertThat(new double[] {run.last("A"), run.last("B")})
            .as("%s", rates)
            .containsExactly(x, within(3e-3));
      }
    }
    assertThat(judged).isGreaterThan(seeds * 3 / 4);
  }

  private static double[] byEuler(ReactionOde ode, int steps) {
    Dynamics.Field literal = Problem.of(ode).dynamics().field();
    double[] x = ode.initialState();
    double[] slope = new double[x.length];
    for (int i = 0; i < steps; i++) {
      literal.evaluate(3.0 * i / steps, x, slope);
      Vectors.add(x, 3.0 / steps, slope);
    }
    return x;
  }

  /** The condition moves only the slope of x, so x swings about 0 ever faster and never slides. */
  @Test
  void swingsThatQuickenWithoutEndAreRefused() {
    ReactionOde ode = ode(n -> n.variable("x", 1, "v").variable("v", 0, "-v - sign(x)"));
    assertThat(ode.solve(12).last("x")).isCloseTo(0, within(1e-3));
    assertThatThrownBy(() -> ode.solve(100)).hasMessageContaining("without end");
  }

  @Test
  void theShorterOfTwoEqualQueuesSharesTheArrivals() {
    ReactionOde ode =
        ode(
            n ->
                n.species("A", 0)
                    .species("B", 0)
                    .reaction("0 -> A", "if(A <= B, 2, 0)")
                    .reaction("0 -> B", "if(B <= A, 2, 0)")
                    .reaction("A -> 0", 1)
                    .reaction("B -> 0", 1));
    assertThat(ode.solve(5).last("A")).isCloseTo(1 - Math.exp(-5), within(1e-6));
  }

  @Test
  void aFunctionOfTwoSlidesThatActApartIsRefused() {
    ReactionOde ode =
        ode(
            n ->
                n.species("A", 0)
                    .species("B", 0)
                    .function("both", "A < 1 && B < 1")
                    .function("count", "(A < 1) + (B < 1)")
                    .reaction("0 -> A", "if(A < 1, 4, 0)")
                    .reaction("0 -> B", "if(B < 1, 4, 0)")
                    .reaction("A -> 0", 1)
                    .reaction("B -> 0", 1));
    assertThat(ode.solve(SolveOptions.until(2).only("count")).last("count"))
        .isCloseTo(0.5, within(1e-6));
    assertThatThrownBy(() -> ode.solve(SolveOptions.until(2).only("both")))
        .hasMessageContaining("both combines conditions");
  }
}
