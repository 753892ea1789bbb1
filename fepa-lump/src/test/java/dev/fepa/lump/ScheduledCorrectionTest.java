package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.SplitModels;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Corrections, estimates and targets across rates that change at given times. */
class ScheduledCorrectionTest {
  private static final Measure SERVED = Measure.throughput("alpha");
  private static final SolveOptions PAUSE =
      SolveOptions.until(6)
          .step(0.25)
          .at(2, Parameter.scale("alpha"), 0)
          .at(4, Parameter.scale("alpha"), 0.1);

  @Test
  void eachOrderGainsAndIsEstimatedThroughAPause() {
    Model model =
        SplitModels.split(PaperModels.example1(1).withInitialPopulation("P1", 500), 40, 0.2);
    Lumping near = Lumping.ordinary().relativeEpsilon(0.6).throughout(PAUSE);
    double before = 1;
    for (int order : new int[] {0, 1, 3}) {
      LumpedSystem lumped = near.order(order).lump(model, MASS_ACTION);
      double error = check(lumped.solve(PAUSE, List.of(SERVED)));
      assertTrue(error < before / 10, "order " + order + " leaves " + error);
      before = error;
      check(lumped.members().solve(PAUSE.only("P1_c7"), List.of(SERVED)));
    }
  }

  @Test
  void aSpreadThatAppearsLaterIsCorrectedAndEstimated() {
    Model model = PaperModels.example1(12);
    SolveOptions options = SolveOptions.until(4).step(0.25);
    for (int d = 1; d <= 12; d++) {
      options = options.at(1, Parameter.scale("alpha", List.of("P" + d)), 0.002 * (1 + 0.03 * d));
    }
    Lumping near = Lumping.ordinary().relativeEpsilon(0.3);
    double plain = check(near.lump(model, MASS_ACTION).solve(options));
    assertTrue(plain > 1e-4);
    assertTrue(check(near.order(3).lump(model, MASS_ACTION).solve(options)) < plain / 100);

    ErrorTarget target = ErrorTarget.columns(plain / 4, 4);
    for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.ordinary().anyOrder())) {
      LumpedSystem lumped = lumping.maxError(target).throughout(options).lump(model, MASS_ACTION);
      assertFalse(lumped.missesTarget());
      assertTrue(lumped.getDimension() < 26);
      assertTrue(lumped.solve(options).largestError() <= target.share());
    }
  }

  @Test
  void aComparisonFollowsTheSchedule() {
    Model model = PaperModels.section5(4, 0.1);
    Trajectory full = FluidOde.of(model, MASS_ACTION).solve(PAUSE);
    Comparison comparison =
        Lumping.ordinary().epsilon(1).lump(model, MASS_ACTION).solve(PAUSE).compare();
    assertEquals(full.value("Q", 3), comparison.full().value("Q", 3), 1e-4);
  }

  /** Returns the largest true error, which the estimate must match. */
  private static double check(LumpedTrajectory solution) {
    Comparison comparison = solution.compare();
    for (String column : solution.columns()) {
      double[] errors = comparison.errors(column);
      double[] estimates = solution.estimatedErrors(column);
      double scale = solution.population(column);
      for (int row = 0; row < errors.length; row++) {
        assertEquals(
            errors[row], estimates[row], 0.25 * Math.max(errors[row], 1e-5 * scale), column);
      }
    }
    return comparison.largestError();
  }
}
