package dev.fepa.lump;

import static dev.fepa.lump.internal.states.SymmetricModels.jittered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Fepa;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Multisite;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearNetworkLumpingTest {
  private static final List<Lumping> KINDS =
      List.of(Lumping.forward(), Lumping.backward(), Lumping.smallest());
  private static final int TRIALS = Trials.count(100, 3000);

  private static ReactionNetwork noisy(ReactionNetwork network, long seed) {
    return network.withRates(jittered(network.rates(), 0.01, seed));
  }

  @Test
  void noiseDoesNotHidePlantedSymmetry() {
    for (Lumping lumping : KINDS) {
      int recovered = 0;
      for (int seed = 0; seed < TRIALS; seed++) {
        ReactionNetwork tidy = PlantedNetworks.network(seed);
        ReactionNetwork network = noisy(tidy, seed);
        LumpedNetwork near = lumping.relativeEpsilon(0.03).lump(network);
        double[] before = network.rates();
        double[] after = near.perturbedNetwork().rates();
        for (int r = 0; r < before.length; r++) {
          assertEquals(before[r], after[r], 0.03 * before[r] * (1 + 1e-12));
        }
        PolynomialJudge judge = new PolynomialJudge(near.perturbedNetwork(), 1e-13);
        List<List<String>> all = List.of(network.species());
        if (near.kind() != LumpingKind.SMALLEST) {
          assertThat(near.partition().stateBlocks())
              .as("seed %s", seed)
              .isEqualTo(
                  near.kind() == LumpingKind.FORWARD ? judge.forward(all) : judge.backward(all));
        }
        assertThat(near.getDimension()).isLessThanOrEqualTo(lumping.lump(network).getDimension());
        recovered += near.getDimension() <= lumping.lump(tidy).getDimension() ? 1 : 0;
      }
      assertThat(recovered).isGreaterThanOrEqualTo(TRIALS * 99 / 100);
    }
  }

  @Test
  void aNoisyProteinLumpsAndItsErrorIsEstimated() {
    int sites = TRIALS > 300 ? 5 : 3;
    ReactionNetwork protein = noisy(Multisite.network(sites), 1);
    SolveOptions options = SolveOptions.until(1).step(0.25);
    Trajectory full = ReactionOde.of(protein).solve(options.tolerance(1e-11));
    for (Lumping lumping : KINDS) {
      LumpedNetwork near = lumping.relativeEpsilon(0.03).lump(protein);
      assertThat(near.getDimension()).isEqualTo(sites == 5 ? 58 : 22);
      assertThat(near.isExact()).isFalse();
      EstimatedTrajectory solution = near.solve(options);
      for (String name : protein.observables()) {
        double error = Math.abs(solution.last(name) - full.last(name));
        assertThat(error).isBetween(1e-6, 0.01 * full.last(name));
        assertEquals(error, solution.estimatedError(name, 1), 0.01 * error);
      }
    }
  }

  @Test
  void aSumOfSpeciesHasItsWeightedRateAndItsOwnEstimate() {
    ReactionNetwork network =
        Fepa.network(
            n -> n.species("A", 1).species("B", 3).reaction("A -> 0", 1).reaction("B -> 0", 1.04));
    LumpedNetwork near = Lumping.forward().epsilon(0.05).lump(network);
    assertArrayEquals(new double[] {1.03, 1.03}, near.perturbedNetwork().rates(), 1e-15);
    assertEquals(0.04, near.epsilon(Norm.ONE), 1e-15);
    assertEquals(
        Math.exp(-1) + 3 * Math.exp(-1.04) - 4 * Math.exp(-1.03),
        near.solve(1).estimatedError("A", 1),
        1e-6);
    assertThat(Lumping.forward().sizesByEpsilon(network))
        .containsExactly(entry(0.0, 2), entry(0.02, 1));
  }

  @Test
  void noParameterOutlivesTheMoveOfANumberThatFollowedIt() {
    ReactionNetwork named =
        Fepa.network(
            n ->
                n.parameter("dose", 5)
                    .parameter("k", 1)
                    .species("A", "dose")
                    .species("B", "dose")
                    .reaction("A -> 0", "k")
                    .reaction("B -> 0", "1.02*k"));
    for (Lumping lumping : KINDS) {
      LumpedNetwork near = lumping.epsilon(0.05).lump(named);
      assertThat(near.lumpedNetwork().species()).containsExactly("A");
      assertThat(near.lumpedNetwork().parameters()).isEmpty();
      assertThat(near.perturbedNetwork().parameters()).isEmpty();

      ReactionNetwork measured = named.withRates(new double[] {2, 2.02});
      ReactionNetwork small = lumping.epsilon(0.05).lump(measured).lumpedNetwork();
      assertThat(small.with(Parameter.named("dose"), 7).initialPopulation("A")).isEqualTo(14);
    }
  }

  @Test
  void negativeRatesKeepTheirSignAndInitialValuesMoveWithinDelta() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 0)
                    .species("B", 0.2)
                    .species("C", 0.1)
                    .reaction("A -> 0", -1)
                    .reaction("B -> 0", -1.5)
                    .reaction("C -> 0", 0.1));
    LumpedNetwork near = Lumping.backward().epsilon(2).delta(0.1).lump(network);
    assertArrayEquals(new double[] {-1.25, -1.25, 0.1}, near.perturbedNetwork().rates(), 1e-15);
    assertArrayEquals(
        new double[] {0.1, 0.1, 0.1}, near.perturbedNetwork().initialPopulations(), 1e-15);
  }

  @Test
  void theTheoremsConstantsFollowFromTheMassThatANetworkHolds() {
    ReactionNetwork binding =
        Fepa.network(
            n ->
                n.species("A", 2)
                    .species("B", 3)
                    .species("C", 0)
                    .reversible("A + B <-> C", 0.5, 1));
    // C weighs 2, so A and B stay below 5. A firing changes three species.
    assertThat(Lumping.backward().lump(binding).theoremBound(1).constants())
        .contains(new TheoremBound.Constants(3 * 0.5 * 5, 3 * 5 * 5, 1));

    ReactionNetwork explosive =
        Fepa.network(
            n ->
                n.species("A", 1)
                    .species("B", 1)
                    .reaction("2 A -> 3 A", 1)
                    .reaction("2 B -> 3 B", 1.01));
    assertThatThrownBy(Lumping.backward().epsilon(0.1).lump(explosive).theoremBound(2)::value)
        .hasMessageContaining("blow up");
  }

  @Test
  void noSpeciesEscapesTheTheoremsBound() {
    int checked = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      LumpedNetwork near =
          KINDS
              .get(seed % 3)
              .relativeEpsilon(0.03)
              .lump(noisy(PlantedNetworks.network(seed), seed));
      TheoremBound bound = near.theoremBound(0.002);
      if (!near.isExact() && bound.isAvailable()) {
        SolveOptions options =
            SolveOptions.until(0.002).step(0.002).only(near.originalNetwork().species());
        Trajectory truth = ReactionOde.of(near.originalNetwork()).solve(options);
        Trajectory moved = ReactionOde.of(near.perturbedNetwork()).solve(options);
        // A network of births attains the bound, which leaves out the rounding of the two solves.
        assertThat(
                truth.columns().stream()
                    .mapToDouble(s -> Math.abs(truth.last(s) - moved.last(s)))
                    .sum())
            .isLessThanOrEqualTo(bound.value() + 1e-14);
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(TRIALS / 5);
  }

  /** Each state's inflow must equal its outflow, which ties every rate to the next. */
  @Test
  void aRingOfNoisyRatesBecomesOneOde() {
    int size = TRIALS > 300 ? 100_000 : 3000;
    ReactionNetwork ring =
        Fepa.network(
            n -> {
              IntStream.range(0, size).forEach(i -> n.species("S" + i, 1));
              IntStream.range(0, size)
                  .forEach(i -> n.reaction("S" + i + " -> S" + (i + 1) % size, 1));
            });
    assertThat(Lumping.backward().relativeEpsilon(0.03).lump(noisy(ring, 1)).getDimension())
        .isOne();
  }
}
