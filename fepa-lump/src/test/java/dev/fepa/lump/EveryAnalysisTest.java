package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Iterables;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.chain.LinearNoise;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Passage;
import dev.fepa.chain.Runs;
import dev.fepa.fit.Data;
import dev.fepa.fit.Fit;
import dev.fepa.io.ClassTable;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SbmlFile;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Sweep;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every analysis on every kind of system gives the right value, or a stated refusal.
 *
 * <p>Each system has two classes of two clients, who leave P at the rate k and come back at the
 * rate 1. Their server never holds them up, so the ODEs, the chain and the noise have closed forms.
 */
class EveryAnalysisTest {
  private static final double K = 2;
  private static final Parameter RATE = Parameter.named("k");
  private static final Measure WAITING = Measure.population("P1*", "P2*");
  private static final List<Measure> MEASURES = List.of(WAITING);
  private static final SolveOptions OPTIONS = SolveOptions.until(1).step(0.5).tolerance(1e-9);

  /** Without these a forward lumping would keep only the number of all clients. */
  private static final List<List<String>> BLOCKS =
      List.of(List.of("P1", "P2"), List.of("Q1", "Q2"));

  /** Where classes differ, the second is faster by this factor. */
  private static final double NEAR = 1.01;

  /** The most that an uncertain or swept k is raised by. */
  private static final double FACTOR = 1.25;

  private static final Uncertainty FASTER = Uncertainty.of(RATE, K, FACTOR * K);

  @TempDir static Path folder;

  private record Kind(String name, double factor, Supplier<FluidSystem> system) {
    /** The sum over all four clients of a function of a client's rate. */
    double sum(DoubleUnaryOperator ofRate) {
      return 2 * (ofRate.applyAsDouble(K) + ofRate.applyAsDouble(factor * K));
    }
  }

  private record Analysis(
      String name,
      ToDoubleFunction<FluidSystem> run,
      ToDoubleFunction<Kind> truth,
      double tolerance) {
    /** One whose value is a sum over the clients. */
    Analysis(String name, ToDoubleFunction<FluidSystem> run, DoubleUnaryOperator ofRate) {
      this(name, run, kind -> kind.sum(ofRate), 1e-5);
    }
  }

  /** The analyses and the kinds are patterns. */
  private record Refusal(String analyses, String kinds, String message) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("min", NEAR, () -> FluidOde.of(model(NEAR, 100), MIN)),
          new Kind("mass action", NEAR, () -> FluidOde.of(model(NEAR, 1), MASS_ACTION)),
          new Kind("own rho", NEAR, () -> FluidOde.of(model(NEAR, 1), (a, b) -> a * b)),
          new Kind("laws", NEAR, () -> FluidOde.of(openModel(NEAR), MIN)),
          new Kind("OFL with laws", 1, () -> Lumping.ordinary().lump(openModel(1), MIN)),
          new Kind("backward with laws", 1, () -> Lumping.backward().lump(openModel(1), MIN)),
          new Kind("OFL", 1, () -> Lumping.ordinary().lump(model(1, 100), MIN)),
          new Kind("EFL", 1, () -> Lumping.exact().lump(model(1, 100), MIN)),
          new Kind("forward", 1, () -> Lumping.forward().lump(model(1, 100), MIN)),
          new Kind("backward", 1, () -> Lumping.backward().lump(model(1, 100), MIN)),
          new Kind("corrected", NEAR, EveryAnalysisTest::corrected),
          new Kind("members", NEAR, () -> corrected().members().select("P1", "P2")),
          new Kind(
              "representatives",
              1,
              () -> Lumping.ordinary().representatives(1).lump(FluidOde.of(model(1, 100), MIN))),
          new Kind("table", NEAR, () -> tabled(NEAR)),
          new Kind(
              "representatives of a table",
              1,
              () -> Lumping.ordinary().representatives(1).lump(tabled(1))),
          new Kind("replicas", NEAR, () -> counted(NEAR)),
          new Kind("EFL of a count", NEAR, () -> Lumping.exact().lump(counted(NEAR))),
          new Kind("network", NEAR, () -> ReactionOde.of(network(NEAR))),
          new Kind("forward network", 1, () -> Lumping.forward().within(BLOCKS).lump(network(1))),
          new Kind("linear network", 1, () -> Lumping.linear().lump(observed())),
          new Kind("backward network", 1, () -> Lumping.backward().lump(network(1))));

  private static final List<Analysis> ANALYSES =
      List.of(
          new Analysis("solve", s -> s.solve(OPTIONS, MEASURES).last(WAITING), k -> waits(k, 1)),
          new Analysis(
              "measure", s -> s.measure(OPTIONS, MEASURES).value(WAITING, 0.5), k -> waits(k, 0.5)),
          new Analysis("estimate", EveryAnalysisTest::valuePlusEstimate, k -> waits(k, 1)),
          new Analysis(
              "change",
              s -> s.measure(OPTIONS.at(0.5, RATE, 0), MEASURES).last(WAITING),
              k -> 1 - (1 - waits(k, 0.5)) * Math.exp(-0.5)),
          new Analysis("peak", EveryAnalysisTest::peakOfThoseAway, k -> 1 - waits(k, 1)),
          new Analysis(
              "sensitivity",
              s -> s.sensitivities(OPTIONS, MEASURES, List.of(RATE)).derivatives(WAITING, RATE)[2],
              k -> slope(r -> waits(r, 1), k)),
          new Analysis("steady", s -> s.steadyState().value(WAITING), k -> 1 / (k + 1)),
          new Analysis(
              "steady sensitivity",
              s -> s.steadyState().derivative(WAITING, RATE),
              k -> slope(r -> 1 / (r + 1), k)),
          new Analysis(
              "chain",
              s -> MarkovChain.of(s).solve(OPTIONS, MEASURES).mean().last(WAITING),
              k -> waits(k, 1)),
          new Analysis(
              "steady chain",
              s -> MarkovChain.of(s).steadyState(MEASURES).mean(WAITING),
              k -> 1 / (k + 1)),
          // The standard error of 2,000 runs is 0.022.
          new Analysis(
              "simulation",
              s ->
                  MarkovChain.of(s)
                      .simulate(OPTIONS, MEASURES, Runs.of(2000).seed(1).threads(1))
                      .mean()
                      .last(WAITING),
              kind -> kind.sum(k -> waits(k, 1)),
              0.08),
          new Analysis(
              "noise",
              s -> Math.pow(LinearNoise.of(s).solve(OPTIONS, MEASURES).sd().last(WAITING), 2),
              k -> waits(k, 1) * (1 - waits(k, 1))),
          new Analysis(
              "passage", s -> Passage.through("Q1", "Q2").solve(s).mean(), kind -> 1, 1e-4),
          new Analysis(
              "lump",
              s ->
                  Lumping.smallest()
                      .within(BLOCKS)
                      .lump(s)
                      .measure(OPTIONS, MEASURES)
                      .last(WAITING),
              k -> waits(k, 1)),
          new Analysis(
              "extremes",
              s -> FASTER.estimate(s, OPTIONS, MEASURES).lowest(WAITING)[2],
              k -> waits(FACTOR * k, 1)),
          new Analysis(
              "steady extremes",
              s ->
                  FASTER
                      .estimateSteadyState(s, List.of(), MEASURES, ProgressListener.NONE)
                      .lowest(WAITING),
              k -> 1 / (FACTOR * k + 1)),
          // The band must reach the truth, and may pass it by 0.05.
          new Analysis(
              "band",
              s -> FASTER.guarantee(s, OPTIONS, MEASURES).low(WAITING)[2],
              kind -> kind.sum(k -> waits(FACTOR * k, 1)) - 0.025,
              0.025),
          new Analysis("SBML", EveryAnalysisTest::speciesSavedPerVariable, kind -> 1, 0));

  private static final String OF_THE_CHAIN = "chain|steady chain|simulation|noise|passage";

  private static final List<Refusal> REFUSALS =
      List.of(
          new Refusal(OF_THE_CHAIN, "EFL|backward", "takes states as equal"),
          new Refusal(
              OF_THE_CHAIN,
              "corrected|members|representatives.*|EFL of a count",
              "has no Markov chain"),
          new Refusal(OF_THE_CHAIN, "(forward|backward|linear) network", "Use the full network"),
          new Refusal(OF_THE_CHAIN, ".* with laws", "needs the full system"),
          new Refusal("passage", "network", "has no stay to time"),
          new Refusal(
              "lump",
              "OFL.*|EFL.*|forward.*|backward.*|linear.*|corrected|members|representatives.*",
              "lumped already"),
          new Refusal("band", "own rho", "neither min nor mass action"),
          new Refusal("band", ".*table|replicas|EFL of a count", "none is proved for this kind"),
          new Refusal("SBML", "own rho", "not a synchronisation written in Java"),
          new Refusal("SBML", "corrected|members", "are not reactions"));

  @TestFactory
  Stream<DynamicTest> eachCellIsRightOrRefused() {
    return KINDS.stream()
        .flatMap(
            kind ->
                ANALYSES.stream()
                    .map(
                        analysis ->
                            dynamicTest(
                                analysis.name + " of " + kind.name, () -> check(analysis, kind))));
  }

  /** These take a {@link FullSystem}, so the compiler refuses any other. */
  @TestFactory
  Stream<DynamicTest> eachFullSystemIsSweptAndFitted() {
    return KINDS.stream()
        .filter(kind -> kind.system.get() instanceof FullSystem)
        .flatMap(
            kind -> {
              FullSystem system = (FullSystem) kind.system.get();
              double truth = kind.sum(k -> waits(FACTOR * k, 1));
              return Stream.of(
                  dynamicTest(
                      "sweep of " + kind.name,
                      () -> assertThat(swept(system)).isCloseTo(truth, within(1e-5))),
                  dynamicTest(
                      "fit of " + kind.name,
                      () -> assertThat(fitted(system, truth)).isCloseTo(FACTOR * K, within(1e-4))));
            });
  }

  private static double swept(FullSystem system) {
    return Sweep.of(system)
        .vary(RATE, K, FACTOR * K)
        .run(point -> point.system().measure(OPTIONS, MEASURES).last(WAITING))
        .get(1);
  }

  private static double fitted(FullSystem system, double waiting) {
    Data data =
        Data.atTimes(1)
            .measure(WAITING.named("waiting"))
            .column("waiting", waiting)
            .column("sd(waiting)", 0.001);
    return Fit.of(system, data).free(RATE, 1, 4).run().estimate("k").value();
  }

  private static void check(Analysis analysis, Kind kind) {
    FluidSystem system = kind.system.get();
    String cell = analysis.name + " of " + kind.name;
    Optional<Refusal> refusal =
        REFUSALS.stream()
            .filter(r -> analysis.name.matches(r.analyses) && kind.name.matches(r.kinds))
            .findFirst();
    if (refusal.isPresent()) {
      assertThatThrownBy(() -> analysis.run.applyAsDouble(system), cell)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining(refusal.get().message);
    } else {
      assertThat(analysis.run.applyAsDouble(system))
          .as(cell)
          .isCloseTo(analysis.truth.applyAsDouble(kind), within(analysis.tolerance));
    }
  }

  @TestFactory
  Stream<DynamicTest> nothingThatASystemHandsOutChangesIt() {
    return KINDS.stream()
        .map(
            kind ->
                dynamicTest(
                    kind.name,
                    () -> {
                      FluidSystem system = kind.system.get();
                      Trajectory trajectory = system.solve(OPTIONS);
                      String column = system.columns().get(0);
                      Supplier<String> seen =
                          () ->
                              Arrays.deepToString(
                                  new Object[] {
                                    system.variables(),
                                    system.columns(),
                                    system.statesOf(column),
                                    system.initialState(),
                                    trajectory.columns(),
                                    trajectory.times(),
                                    trajectory.values(column)
                                  });
                      String before = seen.get();

                      for (double[] numbers :
                          List.of(
                              system.initialState(),
                              trajectory.times(),
                              trajectory.values(column))) {
                        Arrays.fill(numbers, -1);
                      }
                      for (List<String> names :
                          List.of(
                              system.variables(),
                              system.columns(),
                              system.statesOf(column),
                              trajectory.columns(),
                              trajectory.statesOf(column))) {
                        assertThatThrownBy(() -> names.set(0, "changed"))
                            .isInstanceOf(UnsupportedOperationException.class);
                      }

                      assertThat(seen.get()).isEqualTo(before);
                    }));
  }

  @Test
  void aTrajectoryDescribesItselfAndWhatItLacks() {
    ReactionOde system =
        ReactionOde.of(
            Fepa.network(n -> n.species("S", 1).reaction("S -> 0", 1).observable("all", "S")));
    Trajectory trajectory = system.solve(OPTIONS);

    assertThat(trajectory).hasToString("3 rows from t = 0.0 to 1.0 of all");
    assertThatThrownBy(() -> trajectory.last("S")).hasMessageContaining("only(...)");
  }

  @Test
  void aMeasureIsNotMistakenForAColumnOfItsName() {
    Measure clashing = WAITING.named("P1");
    Trajectory trajectory = ReactionOde.of(network(1)).solve(OPTIONS, List.of(clashing));

    assertThatThrownBy(() -> trajectory.values(clashing))
        .hasMessageContaining("Two columns are named P1");
    Extremes extremes = FASTER.estimate(ReactionOde.of(network(1)), OPTIONS, List.of(clashing));
    assertThatThrownBy(() -> extremes.highest(clashing))
        .hasMessageContaining("Two columns are named P1");
  }

  /** The chance that a client with this rate is in P. */
  private static double waits(double rate, double time) {
    return (1 + rate * Math.exp(-(rate + 1) * time)) / (rate + 1);
  }

  /** The derivative in k, of which a client's rate is a multiple. */
  private static double slope(DoubleUnaryOperator f, double rate) {
    return (f.applyAsDouble(rate + 1e-5) - f.applyAsDouble(rate - 1e-5)) / 2e-5 * rate / K;
  }

  private static double valuePlusEstimate(FluidSystem system) {
    EstimatedTrajectory estimated = system.estimate(OPTIONS, MEASURES);
    return estimated.values(WAITING)[2] + estimated.estimatedErrors(WAITING)[2];
  }

  private static double peakOfThoseAway(FluidSystem system) {
    return Iterables.getLast(system.peaks(OPTIONS, List.of(Measure.population("Q1*", "Q2*"))))
        .value();
  }

  private static double speciesSavedPerVariable(FluidSystem system) {
    try {
      Path file = folder.resolve("saved.xml");
      SbmlFile.write(system, file);
      return (double) Pattern.compile("<species ").matcher(Files.readString(file)).results().count()
          / system.getDimension();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static LumpedSystem corrected() {
    return Lumping.ordinary().epsilon(0.1).order(2).lump(model(NEAR, 100), MIN);
  }

  private static Model model(double factor, double serving) {
    return served(clients(1, 1), factor, serving);
  }

  private static Model served(Model first, double factor, double serving) {
    Model server = Fepa.atom("S", a -> a.on("go", serving, "S").population(1));
    return first.par(clients(2, factor)).par(server, "go");
  }

  /** The first two clients are the rows of a table. */
  private static FluidOde tabled(double factor) {
    return FluidOde.of(model(factor, 100), MIN)
        .withClasses("P1", ClassTable.of(Map.of("n1", new double[] {1, 1})));
  }

  /** The first two clients are two replicas of one. */
  private static FluidOde counted(double factor) {
    return FluidOde.of(
        served(clients(1, 1).with(Parameter.named("n1"), 1).replicas("copies", 2), factor, 100),
        MIN);
  }

  /** The server is fixed, and its law comes to a constant. */
  private static Model openModel(double factor) {
    Model server =
        Fepa.atom(
            "S",
            a ->
                a.fixed("S", 1)
                    .on("go", "25 * population(P*, Q*)", "Gone")
                    .state("Gone")
                    .on("back", 1, "S"));
    return clients(1, 1).par(clients(2, factor)).par(server, "go");
  }

  private static Model clients(int id, double factor) {
    return Fepa.atom(
        "P" + id,
        a ->
            a.parameter("k", K)
                .parameter("n" + id, 2)
                .on("go", factor + " * k", "Q" + id)
                .population("n" + id)
                .state("Q" + id)
                .on("back", 1, "P" + id));
  }

  private static ReactionNetwork network(double factor) {
    return Fepa.network(n -> reactions(n, factor));
  }

  private static ReactionNetwork observed() {
    return Fepa.network(n -> reactions(n, 1).observable("waiting", "P1 + P2"));
  }

  private static NetworkBuilder reactions(NetworkBuilder n, double factor) {
    return n.parameter("k", K)
        .species("P1", 2)
        .species("Q1", 0)
        .species("P2", 2)
        .species("Q2", 0)
        .reaction("P1 -> Q1", "k")
        .reaction("P2 -> Q2", factor + " * k")
        .reaction("Q1 -> P1", 1)
        .reaction("Q2 -> P2", 1);
  }
}
