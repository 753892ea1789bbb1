package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.PaperModels;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeasureErrorsTest {
  private static final Model MODEL = PaperModels.section5(12, 0.04);
  private static final SolveOptions OPTIONS = SolveOptions.until(2).step(0.1);
  private static final List<Measure> MEASURES =
      List.of(Measure.throughput("alpha"), Measure.utilisation("Q'"), Measure.population("P*'"));

  @Test
  void eachMeasureIsWithinItsGuaranteeInItsOwnUnit() {
    Trajectory truth = FluidOde.of(MODEL, MASS_ACTION).measure(OPTIONS.tolerance(1e-12), MEASURES);
    for (Lumping lumping :
        List.of(Lumping.ordinary(), Lumping.ordinary().order(1), Lumping.exact().delta(6))) {
      LumpedTrajectory measured =
          lumping.epsilon(1).lump(MODEL, MASS_ACTION).measure(OPTIONS, MEASURES);
      for (String name : truth.columns()) {
        for (double time : truth.times()) {
          double error = Math.abs(measured.value(name, time) - truth.value(name, time));
          assertTrue(error <= measured.error(name, time) + 1e-10 * measured.population(name), name);
        }
      }
      assertEquals(1, measured.population("utilisation(Q')"));
      assertTrue(measured.largestError() <= 2 * measured.compare().largestError() + 1e-5);
    }
  }

  @Test
  void recoveredClassesComeWithMeasuresOfAllOrOfSome() {
    List<Measure> measures = List.of(MEASURES.get(0), Measure.throughput("alpha", List.of("P7")));
    ErrorTarget target = ErrorTarget.members(0.005, 2).and(measures);
    LumpedSystem lumped = Lumping.ordinary().maxError(target).anyOrder().lump(MODEL, MASS_ACTION);
    assertFalse(lumped.isExact());
    LumpedTrajectory solution = lumped.members().solve(OPTIONS.only("P3"), measures);
    Comparison comparison = solution.compare();
    assertEquals(3, solution.columns().size());
    for (String name : solution.columns()) {
      double[] errors = comparison.errors(name);
      double[] bounds = solution.errors(name);
      for (int row = 0; row < errors.length; row++) {
        assertTrue(errors[row] <= bounds[row] + 1e-9 * solution.population(name), name);
      }
    }
    assertTrue(solution.largestError() <= 0.005);
  }

  @Test
  void aSumOfColumnsHasItsOwnError() {
    Measure everyone = Measure.population("P*");
    LumpedTrajectory solution =
        Lumping.ordinary().epsilon(1).lump(MODEL, MIN).solve(OPTIONS, List.of(everyone));
    assertEquals(List.of("P1", "P1'", "Q", "Q'", everyone.toString()), solution.columns());
    assertEquals(0, solution.error(everyone.toString(), 2), 1e-9);
    assertTrue(solution.error("P1", 2) > 1e-7);
  }
}
