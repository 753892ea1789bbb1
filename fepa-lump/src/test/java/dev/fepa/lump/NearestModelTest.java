package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.lump.Coverage.cover;
import static dev.fepa.lump.LumpingKind.EFL;
import static dev.fepa.lump.LumpingKind.OFL;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ThoroughTimes(4)
class NearestModelTest {
  /** One block of classes that differ in the rate of one action. */
  private static LumpedSystem nearest(
      LumpingKind kind, double[] rates, double[] agents, Centre centre, Norm norm) {
    List<Atom> classes =
        IntStream.range(0, rates.length)
            .mapToObj(d -> cycle("P" + d, "a", rates[d], "b", 1).population(agents[d]))
            .toList();
    return nearest(kind, Fepa.par(classes), centre, norm);
  }

  private static LumpedSystem nearest(LumpingKind kind, Model model, Centre centre, Norm norm) {
    List<String> all = model.atoms().stream().map(Atom::name).toList();
    return Lumpability.of(model, MIN).nearest(kind, List.of(all), centre, norm);
  }

  private static Proposal nearlyLumpable(Random random, LumpingKind kind) {
    return Proposal.lumpable(random, kind, Proposal.anyRho(random), "P").noisy(random);
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, ONE, 4, 1.5",
    "PLAIN, TWO, 7.25, 2.5",
    "PLAIN, INFINITY, 10.5, 3.5",
    "WEIGHTED, ONE, 6, 1.5",
    "WEIGHTED, TWO, 4.7, 2.5",
    "WEIGHTED, INFINITY, 3.5, 3.5"
  })
  void centresByNormAndWeight(Centre centre, Norm norm, double rate, double population) {
    double[] rates = {1, 2, 6, 20};
    double[] agents = {1, 2, 7, 0};
    Model exact = nearest(EFL, rates, agents, centre, norm).perturbedModel();
    Model ordinary = nearest(OFL, rates, agents, centre, norm).perturbedModel();
    for (int d = 0; d < rates.length; d++) {
      assertEquals(rate, exact.rates()[2 * d], 1e-14);
      assertEquals(rate, ordinary.rates()[2 * d], 1e-14);
      assertEquals(population, exact.initialPopulation("P" + d), 1e-14);
      assertEquals(agents[d], ordinary.initialPopulation("P" + d));
    }
  }

  @Property(tries = 25, seed = "1")
  void noOtherCentreIsNearer(@ForAll long seed, @ForAll Centre centre, @ForAll Norm norm) {
    Random random = new Random(seed);
    double[] rates = random.doubles(2 + random.nextInt(5), 1, 2).toArray();
    double[] agents = random.ints(rates.length, 1, 4).asDoubleStream().toArray();
    // A weighted norm is the plain norm of a vector with an entry for each agent.
    double[] counted =
        IntStream.range(0, rates.length)
            .flatMap(
                d -> IntStream.range(0, centre == Centre.PLAIN ? 1 : (int) agents[d]).map(i -> d))
            .mapToDouble(d -> rates[d])
            .toArray();
    DoubleUnaryOperator distance =
        c -> norm.distance(counted, Arrays.stream(counted).map(rate -> c).toArray());
    double found = nearest(OFL, rates, agents, centre, norm).perturbedModel().rates()[0];
    for (int step = 0; step <= 200; step++) {
      assertTrue(distance.applyAsDouble(found) <= distance.applyAsDouble(1 + step / 200.0) + 1e-12);
    }
  }

  @Property(tries = 25, seed = "2")
  void theNearestModelIsLumpableAndIsItsOwnNearest(
      @ForAll long seed, @ForAll boolean ordinary, @ForAll Centre centre, @ForAll Norm norm) {
    LumpingKind kind = ordinary ? OFL : EFL;
    Proposal proposal = nearlyLumpable(new Random(seed), kind);
    LumpedSystem nearest = proposal.nearest(kind, centre, norm);
    cover("perturbed", !nearest.isExact(), 80);
    assertEquals(proposal.model(), nearest.originalModel());
    LumpedEquations.assertExact(nearest, new Random(seed));
    Proposal moved = proposal.in(nearest.perturbedModel());
    moved.verdict(kind).assertHolds();
    assertTrue(moved.nearest(kind, centre, norm).isExact());
  }

  /** Discovery gives means only, so medians and middles of ranges meet the bounds only here. */
  @Property(tries = 10, seed = "3")
  void theGuaranteedErrorsHoldForEveryCentre(
      @ForAll long seed, @ForAll boolean ordinary, @ForAll Centre centre, @ForAll Norm norm) {
    LumpingKind kind = ordinary ? OFL : EFL;
    Proposal proposal = nearlyLumpable(new Random(seed), kind);
    LumpedTrajectory solution =
        proposal.nearest(kind, centre, norm).solve(SolveOptions.until(1).step(0.25));
    Comparison truth = solution.compare();
    cover("there is an error to bound", truth.largestError() > 1e-4, 40);
    for (String column : solution.columns()) {
      for (int row = 0; row < solution.times().length; row++) {
        assertTrue(truth.errors(column)[row] <= solution.errors(column)[row] + 1e-5, column);
      }
    }
  }

  @Test
  void theTwoNormGivesWhatDiscoveryGives() {
    Model model = PaperModels.section5(6, 0.01);
    for (Centre centre : Centre.values()) {
      LumpedSystem found = Lumping.exact().epsilon(0.1).delta(5).centre(centre).lump(model, MIN);
      Model nearest =
          Lumpability.of(model, MIN)
              .nearest(EFL, found.partition().atomBlocks(), centre, Norm.TWO)
              .perturbedModel();
      assertEquals(4, found.getDimension());
      assertArrayEquals(found.perturbedModel().rates(), nearest.rates(), 1e-14);
      assertArrayEquals(
          found.perturbedModel().initialPopulations(), nearest.initialPopulations(), 1e-12);
    }
  }

  @Test
  void splitTransitionsKeepTheirProportions() {
    Model model =
        Fepa.atom("P", a -> a.on("a", 1, "P").on("a", 3, "P"))
            .par(Fepa.atom("Q", a -> a.on("a", 8, "Q")));
    assertArrayEquals(
        new double[] {1.5, 4.5, 6},
        nearest(OFL, model, Centre.PLAIN, Norm.TWO).perturbedModel().rates());
  }

  @Test
  void populationsChooseAmongEquallyCloseBijections() {
    Atom p = cycle("P", "a", 1, "a", 1).population(10);
    for (double rate : new double[] {1, 1.5}) {
      for (String start : List.of("Q", "Q'")) {
        Atom q = cycle("Q", "a", rate, "a", rate).population(Map.of(start, 12));
        assertEquals(2, nearest(EFL, p.par(q), Centre.PLAIN, Norm.TWO).delta(Norm.ONE));
      }
    }
  }

  @Test
  void emptyAtomsCountEquallyAndHugeNumbersDoNotOverflow() {
    double[] huge = {1e300, 3e300};
    for (Norm norm : Norm.values()) {
      LumpedSystem empty = nearest(OFL, new double[] {1, 3}, new double[2], Centre.WEIGHTED, norm);
      assertEquals(2, empty.perturbedModel().rates()[0]);
      LumpedSystem full = nearest(OFL, huge, new double[] {1e300, 1e300}, Centre.WEIGHTED, norm);
      assertEquals(2e300, full.perturbedModel().rates()[0], 1e285);
    }
  }

  @Test
  void refusesWhatNoPerturbationMends() {
    Atom p = cycle("P", "a", 1, "b", 1);
    assertEquals(
        "No change of rates or populations lets P and Q pass the check for OFL: no bijection matches their transitions for action b",
        refusal(OFL, p.par(cycle("Q", "a", 2, "c", 1))));
    assertTrue(refusal(OFL, p.par(cycle("Q", "a", 2, "b", 1), "a")).contains("different partners"));
    assertTrue(refusal(LumpingKind.FORWARD, p).contains("OFL and EFL"));
  }

  private static String refusal(LumpingKind kind, Model model) {
    return assertThrows(
            IllegalArgumentException.class, () -> nearest(kind, model, Centre.PLAIN, Norm.TWO))
        .getMessage();
  }
}
