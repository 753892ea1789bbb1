package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;

class LumpedTrajectoryTest {
  private static final Model PAPER = PaperModels.section5(12, 0.0205);
  private static final Lumping NEAR = Lumping.ordinary().epsilon(1);

  @Test
  void errorsCoverAClosedFormWhateverTheSolver() {
    Model model =
        cycle("P", "a", 1, "b", 2).population(30).par(cycle("R", "a", 3, "b", 2).population(10));
    LumpedSystem lumped = Lumping.ordinary().epsilon(2).lump(model, MIN);
    SolveOptions options = SolveOptions.until(5);
    for (SolveOptions each :
        List.of(
            options, options.tolerance(0.1), options.integrator(() -> new EulerIntegrator(0.15)))) {
      LumpedTrajectory sums = lumped.solve(each);
      LumpedTrajectory members = lumped.members().solve(each);
      for (double t : sums.times()) {
        double p = 20 + 10 * Math.exp(-3 * t);
        double r = 4 + 6 * Math.exp(-5 * t);
        assertEquals(p + r, sums.value("P", t), sums.error("P", t));
        assertEquals(r, members.value("R", t), members.error("R", t));
      }
    }
  }

  @Test
  void errorsAreWorkedOutOnlyWhenAskedForAndOnlyOnce() {
    List<String> tasks = new ArrayList<>();
    SolveOptions options = SolveOptions.until(1).progress((task, done) -> tasks.add(task));
    LumpedTrajectory trajectory = NEAR.lump(PAPER, MIN).solve(options);
    assertFalse(tasks.contains("bounding errors"));
    double[] errors = trajectory.errors("Q");
    assertTrue(tasks.contains("bounding errors"));
    tasks.clear();
    assertEquals(errors[100], trajectory.error("Q", 1));
    assertEquals(List.of(), tasks);
  }

  @Test
  void interruptedWorkCanBeAskedForAgain() {
    LumpedTrajectory trajectory = NEAR.lump(PAPER, MIN).solve(1);
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> trajectory.errors("Q"));
    assertTrue(Thread.interrupted());
    assertEquals(BoundMethod.ZONOTOPE, trajectory.method());
  }

  @Test
  void aSynchronisationOfOnesOwnGetsConservation() {
    LumpedTrajectory trajectory = NEAR.lump(PAPER, RandomModels.LOPSIDED).solve(10);
    assertEquals(BoundMethod.CONSERVATION, trajectory.method());
    double q = trajectory.last("Q");
    assertEquals(Math.max(q, 400 - q), trajectory.error("Q", 10));
  }

  @Test
  void theMethodChangesWhereTheZonotopeFails() {
    // Nobody is ill, but the least error would grow into an epidemic.
    Atom hosts = Fepa.atom("Well", a -> a.on("bite", 1, "Ill").state("Ill").on("feed", 1, "Ill"));
    Atom flies =
        Fepa.atom("Clean", a -> a.on("feed", 1, "Dirty").state("Dirty").on("bite", 1, "Dirty"));
    Model model = hosts.population(10).par(flies.population(10), "bite", "feed");
    LumpedTrajectory trajectory = NEAR.lump(model, MASS_ACTION).solve(10);
    assertEquals(BoundMethod.ZONOTOPE, trajectory.method(0.1));
    assertEquals(BoundMethod.INTERVAL, trajectory.method());
  }

  @Test
  void aLargeLumpedSystemGetsIntervals() {
    LumpedTrajectory trajectory =
        Lumping.ordinary().lump(PaperModels.section5(600, 0.001), MIN).solve(1);
    assertEquals(BoundMethod.INTERVAL, trajectory.method());
    assertCovered(trajectory, 1e-8);
    // The server is never held back, so Q′ = 15 (400 − Q) − Q.
    assertEquals(375 + 25 * Math.exp(-1.6), trajectory.value("Q", 0.1), trajectory.error("Q", 0.1));
    assertTrue(trajectory.error("Q", 0.1) < 1e-4);
  }

  @Test
  void emptyAndMotionlessAtomsAndNoTimeAreExact() {
    Model model =
        Fepa.par(
                List.of(
                    cycle("P", "a", 1, "b", 1).population(0),
                    cycle("R", "a", 1.1, "b", 1).population(0)))
            .par(Fepa.atom("S", a -> a.on("a", 1, "S")).population(3), "a");
    LumpedSystem lumped = NEAR.lump(model, MIN);
    assertEquals(0, lumped.solve(10).largestError(), 1e-14);
    assertEquals(0, lumped.members().solve(10).largestError(), 1e-14);
    assertEquals(0, NEAR.lump(PAPER, MIN).members().solve(0).largestError(), 1e-14);
  }

  @Test
  void theComparisonAddsUpTheFullSolution() {
    LumpedTrajectory trajectory = NEAR.lump(PAPER, MASS_ACTION).solve(2);
    Comparison comparison = trajectory.compare();
    Trajectory full = FluidOde.of(PAPER, MASS_ACTION).solve(2);
    double sum = IntStream.rangeClosed(1, 12).mapToDouble(d -> full.last("P" + d)).sum();
    assertEquals(sum, comparison.full().last("P1"), 1e-4);
    assertEquals(Math.abs(sum - trajectory.last("P1")), comparison.errors("P1")[100], 1e-4);
    assertEquals(2466, trajectory.population("P1"));
    assertTrue(comparison.largestError() > 1e-5);
    assertTrue(comparison.largestError() < trajectory.largestError());
  }

  @Test
  void membersOfAnExactLumpingAreTheTrueClasses() {
    Random random = new Random(5);
    SolveOptions options = SolveOptions.until(2).step(0.25);
    for (int i = 0; i < Trials.count(6, 30); i++) {
      Synchronisation rho = RandomModels.SYNCHRONISATIONS.get(i % 3);
      Model model = PlantedModels.ordinary(random, rho);
      LumpedTrajectory members = Lumping.ordinary().lump(model, rho).members().solve(options);
      Trajectory full = FluidOde.of(model, rho).solve(options);
      assertEquals(model.states(), members.columns());
      for (String state : model.states()) {
        assertArrayEquals(full.values(state), members.values(state), 1e-5);
      }
      assertCovered(members, 1e-8);
    }
  }

  @Test
  void oneClassCanBeRecoveredAlone() {
    Members members = NEAR.lump(PAPER, MIN).members();
    LumpedTrajectory one = members.solve(SolveOptions.until(10).only("P7'", "Q"));
    assertEquals(List.of("P7'", "Q"), one.columns());
    assertArrayEquals(members.solve(10).values("P7'"), one.values("P7'"), 1e-4);
    assertEquals(206, one.population("P7'"));
    assertCovered(one, 1e-9);
    assertThrows(IllegalArgumentException.class, () -> one.errors("P1"));
    assertThrows(IllegalArgumentException.class, () -> one.error("Q", 0.123));
    assertThrows(
        IllegalArgumentException.class, () -> members.solve(SolveOptions.until(1).only("X")));
    assertThrows(IllegalStateException.class, () -> Lumping.forward().lump(PAPER, MIN).members());
  }

  /** The comparison's own solve may be off by the given share. */
  private static void assertCovered(LumpedTrajectory trajectory, double accuracy) {
    Comparison comparison = trajectory.compare();
    for (String column : trajectory.columns()) {
      double[] measured = comparison.errors(column);
      double[] guaranteed = trajectory.errors(column);
      for (int row = 0; row < measured.length; row++) {
        assertTrue(
            measured[row] <= guaranteed[row] + accuracy * trajectory.population(column), column);
      }
    }
  }
}
