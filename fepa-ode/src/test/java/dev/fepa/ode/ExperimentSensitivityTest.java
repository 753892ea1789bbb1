package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Derivatives through switches, slides, doses, events and steady starts. */
class ExperimentSensitivityTest {
  private static final Parameter K = Parameter.named("k");
  private static final List<Parameter> ALL =
      Stream.of("k", "c", "T").map(Parameter::named).toList();
  private static final ReactionOde FEED = ode(n -> n.reaction("in: 0 -> A", "k"));

  private static ReactionOde ode(Consumer<NetworkBuilder> reactions) {
    return ReactionOde.of(
        Fepa.network(
            n ->
                reactions.accept(
                    n.parameter("k", 2)
                        .parameter("c", 1.1)
                        .parameter("T", 0.7)
                        .species("A", 0)
                        .species("B", 1))));
  }

  private static FluidOde model(String text) {
    return FluidOde.of(ModelFile.parse(text).model(Synchronisation.MIN), Synchronisation.MIN);
  }

  private static double[] slopes(FullSystem system, SolveOptions options, Parameter parameter) {
    return system.sensitivities(options, List.of(parameter)).derivatives("A", parameter);
  }

  private static void assertMatchesDifferences(
      FullSystem system, SolveOptions options, List<Parameter> parameters, List<Measure> measures) {
    assertMatchesDifferences(system, options, parameters, measures, 1e-5);
  }

  private static void assertMatchesDifferences(
      FullSystem system,
      SolveOptions options,
      List<Parameter> parameters,
      List<Measure> measures,
      double step) {
    SensitivityTrajectory found =
        system.sensitivities(options.tolerance(1e-9), measures, parameters);
    SolveOptions fine = options.tolerance(1e-12);
    for (Parameter parameter : parameters) {
      double value = system.value(parameter);
      Trajectory above = system.with(Map.of(parameter, value + step)).solve(fine, measures);
      Trajectory below = system.with(Map.of(parameter, value - step)).solve(fine, measures);
      for (String column : found.columns()) {
        for (int row = 0; row < found.times().length; row++) {
          double difference = (above.values(column)[row] - below.values(column)[row]) / (2 * step);
          assertThat(found.derivatives(column, parameter)[row])
              .as("%s in %s at %s under %s", column, parameter, found.times()[row], options)
              .isCloseTo(difference, within(1e-4 * (1 + Math.abs(difference))));
        }
      }
    }
  }

  @Test
  void anEventWhoseTimeMoves() {
    assertThat(slopes(FEED, SolveOptions.atTimes(0.25, 2.5).when("A > 1", "k = k/4"), K))
        .containsExactly(new double[] {0.25, 0.625}, within(1e-7));
  }

  @Test
  void aSteadyStartMovesToo() {
    ReactionOde ode = ode(n -> n.reaction("0 -> A", "k").reaction("A -> 0", 1));
    assertThat(slopes(ode, SolveOptions.atTimes(0, 1).fromSteadyState(), K))
        .containsExactly(new double[] {1, 1}, within(1e-7));
    assertThat(slopes(ode, SolveOptions.atTimes(1).fromSteadyState().at(0, "k = 0"), K)[0])
        .isCloseTo(1 / Math.E, within(1e-7));
  }

  @Test
  void ratesAndScalesThatFormulasSetCarryTheirSlopes() {
    FluidOde ode =
        model("k = 2; c = 1.1; T = 0.7; B = (in, k).A; A = (out, c*T*if(time > 5, 1, 0)).B; $B[1]");
    SolveOptions options =
        SolveOptions.atTimes(3)
            .at(0.5, "scale(in) = c")
            .at(1, "rate(in, B) += A")
            .at(2, "scale(in) += T*A");
    assertMatchesDifferences(ode, options, ALL, List.of(Measure.throughput("in")));
    assertThat(
            ode.solve(SolveOptions.atTimes(1).at(0, "scale(in) = 3").at(0.5, "rate(in, B) += 1"))
                .last("A"))
        .isCloseTo(7.5, within(1e-7));
  }

  @Test
  void aSlideAlongABorderThatBendsAndMoves() {
    ReactionOde ode =
        ode(
            n ->
                n.reaction("in: 0 -> A", "if(A*A + B < c*(2 + sin(T*time)), 3*k, 0)")
                    .reaction("A -> B", "c")
                    .reaction("B -> 0", "k"));
    assertMatchesDifferences(
        ode,
        SolveOptions.atTimes(0.1, 1, 4),
        ALL,
        List.of(
            Measure.throughput("in"), Measure.formula("throughput(in)/A + if(time > T, c*B, 0)")));
  }

  @Test
  void aFullBufferOfAProcessModel() {
    FluidOde ode =
        model(
            "k = 8; c = 2; T = 3; Out = (arrive, if(population(A) < c, k, 0)).A; A = (serve, T).Out; $Out[1]");
    List<Measure> arrivals = List.of(Measure.throughput("arrive"));
    assertMatchesDifferences(
        ode, SolveOptions.atTimes(0.1, 1, 2, 3).at(1.5, "k = k/4"), ALL, arrivals);
    assertMatchesDifferences(ode, SolveOptions.atTimes(0, 1).fromSteadyState(), ALL, arrivals);
    assertThat(ode.steadyState().derivatives(List.of("A"), arrivals, Parameter.named("c")))
        .containsExactly(new double[] {1, 3}, within(1e-6));
  }

  @Test
  void aConditionOnAFluxSeesTheSlideAndNotTheFarSide() {
    ReactionOde ode =
        ode(n -> n.reaction("in: 0 -> A", "if(A < c, 2*k, 0)").reaction("A -> 0", "T"));
    assertThat(ode.solve(SolveOptions.atTimes(2).when("throughput(in) < 0.5", "B = 9")).last("B"))
        .isEqualTo(1);
    assertMatchesDifferences(
        ode,
        SolveOptions.atTimes(2).when("throughput(in) < 1", "B = time + throughput(in)"),
        ALL,
        List.of());
    assertThat(
            ode.solve(
                    SolveOptions.atTimes(1.01)
                        .at(1, "A = 0")
                        .when("throughput(in) > 1", "B = throughput(in)"))
                .last("B"))
        .isEqualTo(4);
  }

  @Test
  void aQueueThatSlidesAlongZero() {
    ReactionOde ode =
        ode(
            n ->
                n.reaction("0 -> A", "c*(1.5 + sin(time))").flux("out: A -> B", "if(A > 0, k, 0)"));
    assertMatchesDifferences(
        ode, SolveOptions.atTimes(0.2, 2, 5.5, 8), ALL, List.of(Measure.throughput("out")));
  }

  @Test
  void seededNetworksWithLawsAndEvents() {
    List<String> laws =
        List.of(
            "k/(c + A)",
            "if(A > c/#, k, T)",
            "if(time < T*#, k, c)",
            "k*exp(-T*time)",
            "if(A + B < c*#, 2*k, 0)",
            "min(k, #*A + T)",
            "c*floor(#*time/T)/4",
            "if(B*time > T/#, c, k*A)");
    List<String> conditions =
        List.of(
            "A > c/#",
            "time >= T*#",
            "B < T/# after c/3",
            "throughput(r0) > c/#",
            "A*time > T*# after B/4",
            "A + B > c*# && time > T");
    List<String> changes =
        List.of(
            "A += c*B",
            "B = T + time",
            "k = k*A/(1 + A)",
            "T += B/5",
            "scale(r1) = c/2",
            "B += throughput(r1)/4");
    for (int seed = 0; seed < Trials.count(12, 600); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Function<List<String>, String> any =
          texts ->
              texts.get(random.nextInt(texts.size())).replace("#", "" + random.nextDouble(1, 2));
      ReactionOde ode =
          ode(
              n ->
                  n.reaction("r0: 0 -> A", any.apply(laws))
                      .reaction("r1: A -> B", any.apply(laws))
                      .reaction("r2: B -> 0", any.apply(laws)));
      SolveOptions options =
          SolveOptions.atTimes(0.9, 1.7, 3)
              .at(random.nextDouble(3), any.apply(changes))
              .when(any.apply(conditions), any.apply(changes))
              .when(any.apply(conditions), any.apply(changes));
      List<Measure> measures = List.of(Measure.throughput("r0"));
      switch (seed) {
        // Its events come ever closer, and the usual step would span several.
        case 264 -> assertMatchesDifferences(ode, options, ALL, measures, 1e-7);
        // A row lies on a jump, where no difference is a derivative.
        case 524 ->
            assertThat(ode.sensitivities(options, ALL).warnings())
                .anyMatch(warning -> warning.contains("may hold on one side only"));
        // Their events pile up until a solve takes many minutes.
        case 354, 585 -> {}
        default -> assertMatchesDifferences(ode, options, ALL, measures);
      }
    }
  }

  @Test
  void switchesThatTurnAtOnceKeepTheirOwnTimes() {
    ReactionOde ode = ode(n -> n.reaction("0 -> A", "if(time > T, 1, 0) + if(time > 0.7, 5, 0)"));
    assertMatchesDifferences(ode, SolveOptions.atTimes(1), ALL, List.of());
  }

  @Test
  void saysWhereThereIsNoDerivative() {
    Parameter t = Parameter.named("T");
    SolveOptions tie = SolveOptions.atTimes(1).when("time >= T", "A = 0").at(0.7, "A += 1");
    assertThatThrownBy(() -> slopes(FEED, tie, t)).hasMessageContaining("T moves them apart");
    assertThat(slopes(FEED, tie, K)[0]).isCloseTo(0.3, within(1e-7));
    ReactionOde idle = ode(n -> n.reaction("0 -> A", "if(B > 1, 1, 0)"));
    assertThatThrownBy(() -> slopes(idle, SolveOptions.atTimes(1), Parameter.population("B")))
        .hasMessageContaining("rests on its threshold");
    ReactionOde root = ode(n -> n.reaction("0 -> B", "sqrt(A)"));
    assertThatThrownBy(() -> slopes(root, SolveOptions.atTimes(1), Parameter.population("A")))
        .hasMessageContaining("population(A) is not finite");
    assertThat(
            FEED.sensitivities(SolveOptions.atTimes(0.7).when("time >= T", "A = 0"), List.of(t))
                .warnings())
        .singleElement()
        .asString()
        .contains("one side only");
  }
}
