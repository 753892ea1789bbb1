package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.SplitModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ErrorTargetTest {
  private static final Model WIDE = PaperModels.section5(12, 0.0955);
  private static final SolveOptions FINE = SolveOptions.until(100).step(0.013);
  private static final ErrorTarget ONE_PER_CENT = ErrorTarget.columns(0.01, 100);

  @Test
  void nothingIsSplitIfOneBlockMeetsTheTarget() {
    assertEquals(4, Lumping.ordinary().maxError(ONE_PER_CENT).lump(WIDE, MIN).getDimension());
  }

  @Test
  void blocksAreSplitUntilTheSumsMeetTheTarget() {
    LumpedSystem lumped =
        Lumping.ordinary().maxError(ErrorTarget.columns(0.002, 100)).lump(WIDE, MASS_ACTION);
    assertPartlyLumped(lumped, 26);
    assertTrue(lumped.solve(FINE).largestError() <= 0.002);
  }

  @Test
  void anEmptyClassIsNotFilledToMeetATarget() {
    List<Model> classes = new ArrayList<>();
    for (int d = 0; d < 40; d++) {
      classes.add(cycle("P" + d, "a", 1, "b", 2).population(d == 7 ? 0 : 100));
    }
    LumpedSystem lumped =
        Lumping.exact().maxError(ErrorTarget.columns(0.05, 5)).lump(Fepa.par(classes), MIN);
    LumpedTrajectory trajectory = lumped.solve(5);
    assertFalse(lumped.missesTarget());
    assertEquals(0, trajectory.last("P7"));
    assertTrue(trajectory.largestError() <= 0.05);
  }

  @Test
  void aThroughputMeetsItsTargetUpToAChangeOfRates() {
    Model model =
        cycle("P", "a", 0.7, "b", 1)
            .population(10)
            .par(cycle("Q", "a", 1.3, "b", 1).population(10))
            .par(Fepa.atom("R", a -> a.on("b", 1, "R")).population(10));
    List<Measure> measures = List.of(Measure.throughput("b"));
    SolveOptions options = SolveOptions.until(10).at(0.102, Parameter.scale("b"), 0).step(0.00175);
    Lumping lumping = Lumping.ordinary().throughout(options);
    double share =
        0.95
            * lumping
                .relativeEpsilon(1)
                .lump(model, MIN)
                .measure(options, measures)
                .compare()
                .largestError();
    LumpedSystem lumped =
        lumping.maxError(ErrorTarget.measures(share, 10, measures)).lump(model, MIN);
    assertTrue(lumped.measure(options, measures).largestError() <= share);
  }

  @Test
  void aTargetForMembersAsksForMore() {
    LumpedSystem lumped =
        Lumping.ordinary().maxError(ErrorTarget.members(0.002, 100)).lump(WIDE, MIN);
    assertPartlyLumped(lumped, 26);
    assertTrue(lumped.members().solve(FINE).largestError() <= 0.002);
    assertTrue(lumped.members().solve(FINE.only("P12")).largestError() <= 0.002);
  }

  @Test
  void eflSplitsByPopulationToo() {
    Model model = PaperModels.section5(12, 0);
    LumpedSystem lumped = Lumping.exact().maxError(ONE_PER_CENT).lump(model, MIN);
    assertPartlyLumped(lumped, 26);
    assertTrue(lumped.solve(FINE).largestError() <= 0.01);
  }

  @Test
  void aSplitOfReplicasCarriesOverToTheirPartners() {
    Model model = PaperModels.example2(4);
    double[] rates = PlantedModels.withNoisyRates(new Random(2), model, 1e-4).rates();
    rates[1] *= 2;
    LumpedSystem lumped =
        Lumping.exact().maxError(ErrorTarget.columns(0.01, 10)).lump(model.withRates(rates), MIN);
    assertTrue(lumped.partition().atomBlocks().contains(List.of("R2", "R3", "R4")));
    assertTrue(lumped.solve(10).largestError() <= 0.01);
  }

  @Test
  void aBlockThatMeetsTheTargetIsLeftWhole() {
    Model model =
        cycle("A", "a", 1, "b", 1)
            .population(1)
            .par(cycle("B", "a", 9, "b", 1).population(1))
            .par(cycle("C", "c", 1, "d", 1).population(1))
            .par(cycle("D", "c", 1.1, "d", 1).population(1));
    assertEquals(
        List.of(List.of("A"), List.of("B"), List.of("C", "D")),
        Lumping.ordinary().maxError(ONE_PER_CENT).lump(model, MIN).partition().atomBlocks());
  }

  /**
   * At the plain centre the lumped system starts at rest, so its solver takes a few huge steps. The
   * large class does not: it overshoots, and comes back.
   */
  @Test
  void aPeakBetweenTheLumpedSolversStepsCounts() {
    Model model = evenRing("P", 1.2, 1e6).par(evenRing("R", 0.8, 1));
    Lumping plain = Lumping.ordinary().centre(Centre.PLAIN);
    SolveOptions early = SolveOptions.until(10);
    double peak = plain.epsilon(1).lump(model, MIN).solve(early).compare().largestError();
    for (double until : Trials.THOROUGH ? List.of(100, 300, 1000, 3000) : List.of(3000)) {
      ErrorTarget below = ErrorTarget.columns(0.99 * peak, until);
      assertTrue(plain.maxError(below).lump(model, MIN).isExact(), "until " + until);
      ErrorTarget above = ErrorTarget.columns(1.1 * peak, until);
      assertFalse(plain.maxError(above).lump(model, MIN).isExact(), "until " + until);
    }
  }

  @Test
  void anEpsilonStillLimitsHowFarRatesMove() {
    Lumping target = Lumping.ordinary().maxError(ONE_PER_CENT);
    assertTrue(target.epsilon(0.2).lump(WIDE, MIN).epsilon(Norm.INFINITY) <= 0.2);
    assertTrue(target.epsilon(0).lump(WIDE, MIN).isExact());
  }

  @Test
  void theWorstCaseIsTheExactLumping() {
    Model model = PaperModels.section5(4, 0.1);
    Lumping strict = Lumping.ordinary().maxError(ErrorTarget.columns(1e-12, 1));
    assertTrue(strict.lump(model, MASS_ACTION).isExact());
    assertTrue(
        Lumping.ordinary().maxError(ONE_PER_CENT).lump(model, RandomModels.LOPSIDED).isExact());
  }

  @Test
  void theOrderIsRaisedBeforeBlocksAreSplit() {
    Model model = SplitModels.split(PaperModels.example1(1), 300, 0.2);
    List<Double> fractions = new ArrayList<>();
    LumpedSystem lumped =
        Lumping.ordinary()
            .maxError(ErrorTarget.columns(2e-4, 10))
            .anyOrder()
            .progress((task, fraction) -> fractions.add(fraction))
            .lump(model, MASS_ACTION);
    assertEquals(2, lumped.partition().atomBlocks().size());
    assertTrue(lumped.order() > 0);
    assertFalse(lumped.missesTarget());
    assertTrue(lumped.solve(SolveOptions.until(10).step(0.013)).largestError() <= 2e-4);
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertTrue(fractions.stream().distinct().count() > 10);
  }

  @Test
  void aTargetOnMeasuresHoldsForThem() {
    List<Measure> measures = List.of(Measure.throughput("alpha"), Measure.utilisation("Q"));
    ErrorTarget target = ErrorTarget.measures(1e-3, 5, measures);
    for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.ordinary().anyOrder())) {
      LumpedSystem lumped = lumping.maxError(target).lump(WIDE, MASS_ACTION);
      assertPartlyLumped(lumped, 26);
      assertTrue(lumped.measure(SolveOptions.until(5), measures).largestError() <= 1e-3);
    }
    List<Measure> wait = List.of(Measure.responseTime("Q"));
    assertThrows(IllegalArgumentException.class, () -> ErrorTarget.measures(1e-3, 5, wait));
  }

  @Test
  void aSearchForOneSolveGivesUpOnlyWhereTheGuaranteeIsDear() {
    Lumping limited = Lumping.ordinary().maxError(ONE_PER_CENT.forOneSolve()).anyOrder();
    LumpedSystem near = limited.lump(WIDE, MIN);
    assertEquals(4, near.getDimension());
    assertFalse(near.gaveUp());
    LumpedSystem wide = limited.lump(SplitModels.split(evenRing("P", 1, 100), 100, 0.99), MIN);
    assertTrue(wide.gaveUp() && wide.missesTarget() && wide.isExact());
  }

  @Test
  void aMissIsSaid() {
    LumpedSystem lumped =
        Lumping.ordinary().maxError(ONE_PER_CENT).anyOrder().lump(WIDE, RandomModels.LOPSIDED);
    assertTrue(lumped.isExact() && lumped.missesTarget());
    assertEquals(Obstacle.Reason.OWN_RHO, lumped.solve(1).obstacle().orElseThrow().reason());
    assertFalse(
        Lumping.ordinary()
            .maxError(ONE_PER_CENT)
            .lump(PaperModels.example1(3), MIN)
            .missesTarget());
  }

  /** Eight states with that many agents each. All rates but the first are 1. */
  private static Model evenRing(String name, double firstRate, double agents) {
    double[] initial = new double[8];
    Arrays.fill(initial, agents);
    return Fepa.atom(
            name + 0,
            a -> {
              a.on("a0", firstRate, name + 1);
              for (int i = 1; i < initial.length; i++) {
                a.state(name + i).on("a" + i, 1, name + (i + 1) % initial.length);
              }
            })
        .withInitialPopulations(initial);
  }

  private static void assertPartlyLumped(LumpedSystem lumped, int odes) {
    assertFalse(lumped.isExact());
    assertTrue(lumped.getDimension() > 4 && lumped.getDimension() < odes);
  }
}
