package dev.fepa.chain;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinearNoiseTest {
  private static final SolveOptions SHORT = SolveOptions.until(2).step(1);

  @Test
  void isExactWithoutSynchronisation() {
    for (int seed = 0; seed < 25; seed++) {
      Model atom = RandomModels.atom(new Random(seed), "P");
      FluidOde system =
          FluidOde.of(
              atom.withInitialPopulations(
                  Arrays.stream(atom.initialPopulations()).map(Math::ceil).toArray()),
              MIN);
      List<Measure> measures = atom.actions().stream().map(Measure::throughput).toList();
      Moments noise = LinearNoise.of(system).solve(SHORT, measures);
      Moments exact = MarkovChain.of(system).solve(SHORT, measures);
      Chains.assertClose(noise.mean(), exact.mean(), 1e-5);
      Chains.assertClose(noise.sd(), exact.sd(), 1e-5);

      SteadyMoments steady = LinearNoise.of(system).steadyState(measures);
      SteadyMoments truth = MarkovChain.of(system).steadyState(measures);
      for (String column : truth.columns()) {
        assertThat(steady.sd(column))
            .as("%s, seed %s", column, seed)
            .isCloseTo(truth.sd(column), within(1e-5));
      }
    }
  }

  @Test
  void isExactForAStiffNetworkOfFirstOrder() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 0)
                    .species("B", 0)
                    .reaction("0 -> A", 50)
                    .reversible("A <-> B", 1e7, 3e7)
                    .reaction("B -> 0", 1));
    LinearNoise noise = LinearNoise.of(ReactionOde.of(network));
    Moments moments = noise.solve(SolveOptions.until(40).step(4));

    // Every count of such a network is Poisson.
    for (String species : List.of("A", "B")) {
      double[] roots = Arrays.stream(moments.mean().values(species)).map(Math::sqrt).toArray();
      assertThat(moments.sd().values(species)).containsExactly(roots, within(1e-5));
    }
    SteadyMoments steady = noise.steadyState(List.of(Measure.responseTime("A", "B")));
    assertThat(steady.sd("B")).isCloseTo(Math.sqrt(50), within(1e-6));
    assertThat(steady.mean(Measure.responseTime("A", "B"))).isCloseTo(4, within(1e-5));
  }

  @Test
  void isWithinThreePercentOfSimulationForThousandsOfAgents() {
    assumeTrue(Trials.THOROUGH);
    assertNearSimulation(FluidOde.of(Chains.shop(2000, 2000), MIN), "Wait", "Busy");
    assertNearSimulation(
        FluidOde.of(Chains.shop(2000, 1000), (a, b) -> a * b / 3000), "Wait", "Busy");
    assertNearSimulation(FluidOde.of(Chains.shop(4000, 300), MIN), "Wait", "Busy");
    assertNearSimulation(
        ReactionOde.of(Chains.dimerisation(1000).withRates(new double[] {1e-3, 1})), "A");
  }

  /** A long run takes far fewer events than thousands of short ones. */
  private static void assertNearSimulation(FluidSystem system, String... columns) {
    SteadyMoments noise = LinearNoise.of(system).steadyState(List.of());
    Runs runs = Runs.of(40).length(1500);
    SteadyMoments simulated = MarkovChain.of(system).simulateSteadyState(List.of(), runs);
    for (String column : columns) {
      System.out.println(
          "Linear noise over simulation: " + noise.sd(column) / simulated.sd(column));
      assertThat(noise.sd(column)).isCloseTo(simulated.sd(column), withinPercentage(3));
    }
  }

  @Test
  void approachesTheExactChainOverTimeUnderEachRho() {
    Model model = Chains.shop(200, 150);
    for (FluidOde system :
        List.of(
            FluidOde.of(model, MIN),
            FluidOde.of(model, RandomModels.LOPSIDED),
            FluidOde.of(model.withRates(new double[] {0.5, 0.1, 0.1, 3}), MASS_ACTION))) {
      SolveOptions options = SolveOptions.until(0.6).step(0.6);
      List<Measure> asking = List.of(Measure.throughput("ask"));
      Moments noise = LinearNoise.of(system).solve(options, asking);
      Moments exact = MarkovChain.of(system).solve(options, asking);
      for (String column : exact.sd().columns()) {
        assertThat(noise.sd().last(column)).isCloseTo(exact.sd().last(column), withinPercentage(1));
      }
    }
  }

  @Test
  void sidesThatStayEqualDoNotStallTheSolver() {
    Model equal =
        PaperModels.cycle("P", "a", 0.3, "b", 1)
            .population(1000)
            .par(PaperModels.cycle("Q", "a", 0.3, "c", 1).population(1000), "a");
    SteadyMoments steady = LinearNoise.of(FluidOde.of(equal, MIN)).steadyState(List.of());
    assertThat(steady.sd("P")).isBetween(10.0, 20.0).isCloseTo(steady.sd("Q"), within(1e-6));
  }

  @Test
  void whatHasDrainedHasNoSpread() {
    ReactionNetwork epidemic =
        Fepa.network(
            n ->
                n.species("S", 990)
                    .species("I", 10)
                    .species("R", 0)
                    .reaction("S + I -> 2 I", 5e-4)
                    .reaction("I -> R", 0.2));
    SteadyMoments end = LinearNoise.of(ReactionOde.of(epidemic)).steadyState(List.of());

    assertThat(end.sd("I")).isZero();
    assertThat(end.sd("R")).isGreaterThan(10).isCloseTo(end.sd("S"), within(1e-6));
  }

  @Test
  void tooManyVariablesAreRefused() {
    assertThatThrownBy(
            () -> LinearNoise.of(FluidOde.of(PaperModels.example1(300), MIN)).solve(SHORT))
        .hasMessageContainingAll("at most 500", "602");
  }

  @Test
  void aSwingThatNothingDampsHasAVarianceWithoutEnd() {
    ReactionNetwork centre =
        Fepa.network(
            n ->
                n.species("X", 1000)
                    .species("Y", 1000)
                    .reaction("X -> 2 X", 1)
                    .reaction("X + Y -> 2 Y", 0.001)
                    .reaction("Y -> 0", 1));
    for (ReactionNetwork network : List.of(centre, brusselator(3))) {
      assertThatThrownBy(() -> LinearNoise.of(ReactionOde.of(network)).steadyState())
          .hasMessageContaining("grows without end")
          .isInstanceOfSatisfying(
              NoSteadyStateException.class, e -> assertThat(e.isInconclusive()).isFalse());
    }
    // Below b = 2 the swing is damped, and X has the variance (2 + b)/(2 − b).
    assertThat(LinearNoise.of(ReactionOde.of(brusselator(1.875))).steadyState().sd("X"))
        .isCloseTo(Math.sqrt(31), within(1e-6));
  }

  /** It starts at its equilibrium. */
  private static ReactionNetwork brusselator(double b) {
    return Fepa.network(
        n ->
            n.species("X", 1)
                .species("Y", b)
                .reaction("0 -> X", 1)
                .reaction("2 X + Y -> 3 X", 1)
                .reaction("X -> Y", b)
                .reaction("X -> 0", 1));
  }

  @Test
  void aDeviationTooSmallToHaveADigitGetsAWarning() throws Exception {
    LinearNoise decay = LinearNoise.of(ReactionOde.of(exchange(100, 1, 0)));
    assertThat(decay.solve(SolveOptions.until(10)).warnings()).isEmpty();
    Moments late = decay.solve(SolveOptions.until(60).step(30));
    assertThat(late.warnings()).singleElement().asString().contains("A, B", "t = 30", "digit");
    assertThat(copy(late).warnings()).isEqualTo(late.warnings());

    assertThat(LinearNoise.of(ReactionOde.of(exchange(1e6, 1e-6, 1))).steadyState().warnings())
        .isEmpty();
    SteadyMoments steady = LinearNoise.of(ReactionOde.of(exchange(1e6, 1e-20, 1))).steadyState();
    assertThat(steady.warnings()).singleElement().asString().contains("of A", "digit");
    assertThat(copy(steady).warnings()).isEqualTo(steady.warnings());
  }

  private static ReactionNetwork exchange(double start, double there, double back) {
    return Fepa.network(
        n -> n.species("A", start).species("B", 0).reversible("A <-> B", there, back));
  }

  @SuppressWarnings("unchecked")
  static <T> T copy(T value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
