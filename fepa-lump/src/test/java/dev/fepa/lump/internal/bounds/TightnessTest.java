package dev.fepa.lump.internal.bounds;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.Resources;
import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.PlantedModels;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.SplitModels;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Bounds are sound, and within twice the true error. {@code -Pthorough} adds the slower cases,
 * checks the estimates too, and prints all in per cent of the population.
 */
class TightnessTest {
  private static final boolean TABLE = Trials.THOROUGH;
  private static final SolveOptions OPTIONS = SolveOptions.until(100).step(TABLE ? 0.02 : 0.2);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sumsAndClassesOfThePapersModel(boolean min) {
    for (double spread : TABLE ? List.of(0.0055, 0.0405, 0.0955) : List.of(0.0955)) {
      checkSumsAndClasses("paper " + spread, PaperModels.section5(12, spread), rho(min), 4);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sumsAndClassesOfTiers(boolean min) {
    for (int percent : TABLE ? List.of(1, 5, 15) : List.of(15)) {
      checkSumsAndClasses("tiers " + percent, Tiers.model(percent), rho(min), 9);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void classesUnderEfl(boolean min) {
    for (double spread : TABLE ? List.of(0.0055, 0.0205, 0.0405) : List.of(0.0405)) {
      checkClassesUnderEfl(spread, min);
    }
  }

  private static void checkClassesUnderEfl(double spread, boolean min) {
    Model model = PaperModels.section5(12, spread);
    Truth truth = new Truth(model, rho(min), OPTIONS);
    for (Centre centre : Centre.values()) {
      LumpedSystem lumped =
          Lumping.exact().epsilon(1).delta(6).centre(centre).lump(model, rho(min));
      assertEquals(4, lumped.getDimension());
      LumpedTrajectory trajectory = lumped.solve(OPTIONS);
      assertTight(
          "EFL " + spread + " " + rho(min) + " " + centre,
          truth.checkColumns(lumped, trajectory),
          trajectory);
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
        assertTight(row, truth.checkColumns(lumped, trajectory), trajectory);
        assertTrue(trajectory.largestError() <= 1e-5, row);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void replicasOfComposites(boolean min) {
    int replicas = TABLE ? 12 : 4;
    Model model = PlantedModels.withNoisyRates(new Random(1), PaperModels.example2(replicas), 0.05);
    LumpedSystem lumped = Lumping.exact().relativeEpsilon(0.15).lump(model, rho(min));
    assertEquals(6, lumped.getDimension());
    check("replicas " + rho(min), lumped, OPTIONS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void replicasThatDifferOnlyInSize(boolean min) {
    Model model = PlantedModels.withNoisyPopulations(new Random(1), PaperModels.example2(3), 0.05);
    LumpedSystem lumped = Lumping.exact().delta(50).lump(model, rho(min));
    assertEquals(6, lumped.getDimension());
    check("sizes " + rho(min), lumped, OPTIONS);
  }

  @Test
  void manyDistinctClasses() {
    LumpedSystem lumped =
        Lumping.ordinary().lump(PaperModels.section5(TABLE ? 100 : 70, 0.0405), MASS_ACTION);
    assertTrue(check("distinct classes", lumped, SolveOptions.until(100)).largestError() < 1e-5);
  }

  /** The web threads are all taken. The other cases make each tier the only bottleneck. */
  @Test
  void aSaturatedShop() throws IOException {
    String text =
        Resources.toString(
            Resources.getResource(TightnessTest.class, "shop.pepa"), StandardCharsets.UTF_8);
    Model shop = ModelFile.parse(text).model(MIN);
    Lumping near = Lumping.ordinary().relativeEpsilon(0.04);
    check("shop", near.lump(shop, MIN), SolveOptions.until(200));
    Map<String, Integer> scarce = Map.of("Web", 110, "App", 50, "Db", 15);
    for (String tier : TABLE ? List.of("Web", "App", "Db") : List.<String>of()) {
      Model model = shop;
      for (String other : scarce.keySet()) {
        model = model.withInitialPopulation(other, other.equals(tier) ? scarce.get(tier) : 20_000);
      }
      check("shop short of " + tier, near.lump(model, MIN), SolveOptions.until(200));
    }
  }

  /**
   * Deep in a protocol both sides of a reply are still empty, but one is known to be the lesser.
   */
  @Test
  void aLongProtocolThatStartsEmpty() {
    int calls = 5;
    List<Transition> client = new ArrayList<>();
    List<Transition> server = new ArrayList<>();
    for (int i = 0; i < calls; i++) {
      client.add(new Transition("Ask" + i, "ask" + i, 50, "Wait" + i));
      client.add(new Transition("Wait" + i, "reply" + i, 50, "Ask" + (i + 1) % calls));
      server.add(new Transition("Idle", "ask" + i, 50, "Work" + i));
      server.add(new Transition("Work" + i, "work", 0.5, "Done" + i));
      server.add(new Transition("Done" + i, "reply" + i, 50, "Idle"));
    }
    Model model =
        atomOf(client)
            .population(10)
            .par(atomOf(server).population(20), client.stream().map(Transition::action).toList());
    check("protocol", Lumping.ordinary().lump(model, MIN), SolveOptions.until(2));
  }

  @Test
  void publicModelsSplitIntoClasses() {
    for (double spread : TABLE ? List.of(0.02, 0.1, 0.35) : List.of(0.35)) {
      for (Corpus.Entry entry : SplitModels.eleven()) {
        if (TABLE || entry.name().contains("clientServer.")) {
          Model model = SplitModels.split(entry, TABLE ? 1000 : 100, spread);
          LumpedTrajectory sums =
              Lumping.ordinary()
                  .relativeEpsilon(3 * spread)
                  .lump(model, MIN)
                  .solve(SolveOptions.until(entry.until()));
          double error = sums.compare().largestError();
          assertTrue(error <= sums.largestError() + Truth.ACCURACY, entry.name());
          assertTight(entry.name() + " " + spread, error, sums);
        }
      }
    }
  }

  private static Atom atomOf(List<Transition> transitions) {
    return PlantedModels.atom(
        transitions.stream().map(Transition::source).distinct().toList(), transitions);
  }

  private static void checkSumsAndClasses(String name, Model model, Synchronisation rho, int size) {
    LumpedSystem lumped = Lumping.ordinary().epsilon(1).lump(model, rho);
    assertEquals(size, lumped.getDimension());
    Truth truth = new Truth(model, rho, OPTIONS);
    LumpedTrajectory sums = lumped.solve(OPTIONS);
    LumpedTrajectory classes = lumped.members().solve(OPTIONS);
    assertTight(name + " " + rho + " sums", truth.checkColumns(lumped, sums), sums);
    assertTight(name + " " + rho + " classes", truth.checkMembers(classes), classes);
  }

  private static LumpedTrajectory check(String row, LumpedSystem lumped, SolveOptions options) {
    Truth truth = new Truth(lumped.originalModel(), lumped.synchronisation(), options);
    LumpedTrajectory trajectory = lumped.solve(options);
    assertTight(row, truth.checkColumns(lumped, trajectory), trajectory);
    return trajectory;
  }

  private static void assertTight(String row, double error, LumpedTrajectory bounded) {
    double bound = bounded.largestError();
    if (TABLE) {
      double estimate = bounded.largestEstimatedError();
      System.out.printf(
          Locale.ROOT,
          "%s: true %.3g, estimate %.3g, bound %.3g, %s%n",
          row,
          100 * error,
          100 * estimate,
          100 * bound,
          bounded.method());
      assertEquals(error, estimate, 0.25 * Math.max(error, 1e-5), row);
    }
    assertTrue(
        bound <= 2 * error + 1e-5, row + ": the bound is " + bound + " for an error of " + error);
    assertEquals(Optional.empty(), bounded.obstacle(), row);
  }

  private static Synchronisation rho(boolean min) {
    return min ? MIN : MASS_ACTION;
  }
}
