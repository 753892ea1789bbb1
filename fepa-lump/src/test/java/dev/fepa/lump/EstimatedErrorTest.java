package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static dev.fepa.testing.RandomModels.LOPSIDED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.SplitModels;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;

class EstimatedErrorTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(10).step(0.5);
  private static final Measure SERVED = Measure.throughput("alpha");

  @Test
  void aFullSystemHasItsSolversError() {
    FluidOde decay = FluidOde.of(cycle("P", "a", 1, "b", 2).population(3), MIN);
    for (SolveOptions rough :
        List.of(OPTIONS.tolerance(1e-3), OPTIONS.integrator(() -> new EulerIntegrator(0.05)))) {
      EstimatedTrajectory solution = decay.estimate(rough);
      double error = Math.abs(solution.value("P", 1) - (2 + Math.exp(-3)));
      assertTrue(error > 1e-6);
      assertEquals(error, solution.estimatedError("P", 1), 0.01 * error);
    }
    assertEquals(0, decay.steadyState().estimatedError("P"), 1e-9);
  }

  @Test
  void aLumpingsEstimateIncludesTheSolversError() {
    SolveOptions rough = OPTIONS.tolerance(1e-2);
    Model model = PaperModels.section5(12, 1e-5);
    LumpedSystem lumped = Lumping.ordinary().epsilon(1).lump(model, MASS_ACTION);
    assertTrue(checkOverTime(lumped, rough) > 1e-4);
  }

  @Test
  void everyKindHasOneUnderEveryFunction() {
    Model replicas = PlantedModels.withNoisyRates(new Random(1), PaperModels.example2(6), 0.05);
    for (Synchronisation rho : List.of(MIN, MASS_ACTION, LOPSIDED)) {
      for (LumpedSystem lumped :
          List.of(
              Lumping.ordinary().epsilon(1).lump(PaperModels.section5(12, 0.0955), rho),
              Lumping.exact().epsilon(1).delta(6).lump(PaperModels.section5(12, 0.04), rho),
              Lumping.exact().relativeEpsilon(0.2).lump(replicas, rho),
              Lumping.forward().lump(PaperModels.example1(4), rho))) {
        checkOverTime(lumped, OPTIONS);
        checkAtRest(lumped, List.of(SERVED, Measure.responseTime("Q")));
      }
    }
  }

  /** Prints, for each model, the error of orders 0, 1 and 3 in per cent of the population. */
  @Test
  void thePublicModelsAreCorrectedAndEstimated() {
    assumeTrue(Trials.THOROUGH);
    for (Corpus.Entry entry : SplitModels.eleven()) {
      for (double spread : new double[] {0.02, 0.1, 0.35}) {
        Model model = SplitModels.split(entry, 1000, spread);
        Lumping lumping = Lumping.ordinary().relativeEpsilon(3 * spread);
        SolveOptions options = SolveOptions.until(entry.until());
        checkOverTime(lumping.lump(model, LOPSIDED), options);
        double plain = checkOverTime(lumping.lump(model, MIN), options);
        double first = checkOverTime(lumping.order(1).lump(model, MIN), options);
        double third = checkOverTime(lumping.order(3).lump(model, MIN), options);
        assertTrue(spread < 0.35 || third <= plain / 30, entry.name());
        System.out.printf(
            Locale.ROOT,
            "%s ±%s: %.2g %.2g %.2g%n",
            entry,
            spread,
            100 * plain,
            100 * first,
            100 * third);
      }
    }
  }

  /** Returns the largest true error of a column, as a share of its population. */
  private static double checkOverTime(LumpedSystem lumped, SolveOptions options) {
    FluidOde original = FluidOde.of(lumped.originalModel(), lumped.synchronisation());
    Trajectory full = original.solve(options.tolerance(1e-11));
    LumpedTrajectory solution = lumped.solve(options);
    double largest = 0;
    for (List<String> block : lumped.partition().columnBlocks()) {
      String column = block.get(0);
      double population = solution.population(column);
      for (double time : full.times()) {
        double truth = block.stream().mapToDouble(state -> full.value(state, time)).sum();
        double error = Math.abs(solution.value(column, time) - truth);
        assertNear(error, solution.estimatedError(column, time), population);
        largest = Math.max(largest, error == 0 ? 0 : error / population);
      }
    }
    assertNear(largest, solution.largestEstimatedError(), 1);
    if (lumped.originalModel().actions().contains("alpha")) {
      String name = SERVED.toString();
      Trajectory served = original.measure(options.tolerance(1e-11), List.of(SERVED));
      EstimatedTrajectory estimated = lumped.estimate(options, List.of(SERVED));
      double error = Math.abs(estimated.last(name) - served.last(name));
      assertNear(error, estimated.estimatedError(name, options.end()), served.last(name));
    }
    return largest;
  }

  private static void checkAtRest(LumpedSystem lumped, List<Measure> measures) {
    SteadyState full = FluidOde.of(lumped.originalModel(), lumped.synchronisation()).steadyState();
    SteadyState rest = lumped.steadyState();
    List<List<String>> blocks = lumped.partition().columnBlocks();
    double[] estimates = rest.estimatedErrors(rest.columns(), measures);
    for (int i = 0; i < blocks.size(); i++) {
      double truth = blocks.get(i).stream().mapToDouble(full::value).sum();
      assertNear(Math.abs(rest.value(blocks.get(i).get(0)) - truth), estimates[i], truth);
    }
    for (int i = 0; i < measures.size(); i++) {
      double truth = full.value(measures.get(i));
      assertNear(
          Math.abs(rest.value(measures.get(i)) - truth), estimates[blocks.size() + i], truth);
    }
  }

  private static void assertNear(double error, double estimate, double scale) {
    assertEquals(error, estimate, 0.25 * Math.max(error, 1e-5 * scale));
  }
}
