package dev.fepa.lump.internal.bounds;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.PlantedModels;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Bounds are sound and narrow until t = 100. The property {@code fepa.bounds.table} prints the true
 * errors and the bounds, in per cent of the population.
 */
class TightnessTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(100).step(0.02);

  /** A target of 100 asks only for soundness. */
  @ParameterizedTest
  @CsvSource({
    "paper, 0.0055, true, 0.01, 1.3",
    "paper, 0.0405, true, 0.01, 8",
    "paper, 0.0955, true, 0.01, 16",
    "paper, 0.0055, false, 0.05, 2.2",
    "paper, 0.0405, false, 10, 16",
    "paper, 0.0955, false, 100, 100",
    "tiers, 1, true, 0.03, 1.2",
    "tiers, 5, true, 0.7, 7",
    "tiers, 15, true, 100, 100",
    "tiers, 1, false, 0.03, 0.8",
    "tiers, 5, false, 0.5, 4.5",
    "tiers, 15, false, 10, 20"
  })
  void sumsAndClassesMeetTheirTargets(
      String name, double spread, boolean min, double sumTarget, double classTarget) {
    Model model =
        name.equals("paper") ? PaperModels.section5(12, spread) : Tiers.model((int) spread);
    LumpedSystem lumped = Lumping.ordinary().epsilon(1).lump(model, rho(min));
    assertEquals(name.equals("paper") ? 4 : 9, lumped.getDimension());
    Truth truth = new Truth(model, rho(min), OPTIONS);
    LumpedTrajectory sums = lumped.solve(OPTIONS);
    LumpedTrajectory classes = lumped.members().solve(OPTIONS);
    String row = name + " " + spread + " " + rho(min);
    assertWithin(sumTarget / 100, row + " sums", truth.checkColumns(lumped, sums), sums);
    assertWithin(classTarget / 100, row + " classes", truth.checkMembers(classes), classes);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0055, true",
    "0.0205, true",
    "0.0405, true",
    "0.0055, false",
    "0.0205, false",
    "0.0405, false"
  })
  void eflIsWithinFourTimesTheTrueError(double spread, boolean min) {
    Model model = PaperModels.section5(12, spread);
    Truth truth = new Truth(model, rho(min), OPTIONS);
    for (Centre centre : Centre.values()) {
      LumpedSystem lumped =
          Lumping.exact().epsilon(1).delta(6).centre(centre).lump(model, rho(min));
      assertEquals(4, lumped.getDimension());
      LumpedTrajectory trajectory = lumped.solve(OPTIONS);
      double error = truth.checkColumns(lumped, trajectory);
      assertWithin(4 * error, "EFL " + spread + " " + rho(min) + " " + centre, error, trajectory);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anExactLumpingOfAnyKindLeavesOnlyTheSolversError(boolean min) {
    for (Model model : List.of(PaperModels.example1(12), PaperModels.example2(2))) {
      Truth truth = new Truth(model, rho(min), OPTIONS);
      for (LumpingKind kind : LumpingKind.values()) {
        LumpedSystem lumped = Lumping.of(kind).lump(model, rho(min));
        LumpedTrajectory trajectory = lumped.solve(OPTIONS);
        String row = "exact " + kind + " " + rho(min) + " " + lumped.getDimension() + " ODEs";
        assertWithin(1e-5, row, truth.checkColumns(lumped, trajectory), trajectory);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void replicasOfCompositesGetZonotopes(boolean min) {
    Model model = PlantedModels.withNoisyRates(new Random(1), PaperModels.example2(12), 0.001);
    LumpedSystem lumped = Lumping.exact().relativeEpsilon(0.01).lump(model, rho(min));
    assertEquals(6, lumped.getDimension());
    LumpedTrajectory trajectory = lumped.solve(OPTIONS);
    double error = new Truth(model, rho(min), OPTIONS).checkColumns(lumped, trajectory);
    assertEquals(BoundMethod.ZONOTOPE, trajectory.method());
    assertWithin(0.01, "replicas " + rho(min), error, trajectory);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void replicasThatDifferOnlyInSizeAreCovered(boolean min) {
    Model model = PlantedModels.withNoisyPopulations(new Random(1), PaperModels.example2(6), 1e-4);
    LumpedSystem lumped = Lumping.exact().delta(1).lump(model, rho(min));
    assertEquals(6, lumped.getDimension());
    LumpedTrajectory trajectory = lumped.solve(OPTIONS);
    new Truth(model, rho(min), OPTIONS).checkColumns(lumped, trajectory);
    assertEquals(BoundMethod.ZONOTOPE, trajectory.method());
  }

  private static void assertWithin(
      double target, String row, double error, LumpedTrajectory bounded) {
    double bound = bounded.largestError();
    if (Boolean.getBoolean("fepa.bounds.table")) {
      System.out.printf(
          Locale.ROOT,
          "%s: true %.3g, bound %.3g, %s%n",
          row,
          100 * error,
          100 * bound,
          bounded.method());
    }
    assertTrue(bound <= target, row + ": the bound " + bound + " is above " + target);
  }

  private static Synchronisation rho(boolean min) {
    return min ? MIN : MASS_ACTION;
  }
}
