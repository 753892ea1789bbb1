package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.util.List;

/** What a guaranteed error costs, as the classes grow in number and beside the C baseline. */
final class BoundsReport {
  private static final SolveOptions SAMPLES = SolveOptions.until(100).step(0.2);
  private static final int ROUNDS = 50;

  private BoundsReport() {}

  static void print(Baseline baseline) throws IOException, InterruptedException {
    double cvode = baseline.solve(10_000, MASS_ACTION, SAMPLES.tolerance()).solveSeconds();
    MarkdownTable.start(
        "Solving with guaranteed errors after ε-OFL; for star, less one pass over the model",
        "ρ",
        "star(12), s",
        "star(100,000), s",
        "Ratio",
        "Paper's model, s",
        "As a share of CVODE's time");
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      LumpedSystem small = lump(paperModel(rho), rho);
      double paper = Cost.best(ROUNDS, () -> small.solve(SAMPLES).errors("P0")).seconds();
      double few = beyondThePass(Shape.STAR.model(24, rho), rho);
      double many = beyondThePass(Shape.STAR.model(200_000, rho), rho);
      MarkdownTable.row(rho, few, many, many / few, paper, paper / cvode);
    }
  }

  /** Section 5 with D = 12 and Δ = 0.0405. */
  private static Model paperModel(Synchronisation rho) {
    Model star = Shape.STAR.model(24, rho);
    double[] rates = star.rates();
    double[] populations = star.initialPopulations();
    for (int d = 0; d < 12; d++) {
      rates[2 * d] = 1 + 0.0405 * d;
      populations[2 * d] += d;
    }
    return star.withRates(rates).withInitialPopulations(populations);
  }

  /** The time beyond that of a solve until 0+, which makes the same pass over the model. */
  private static double beyondThePass(Model model, Synchronisation rho) {
    LumpedSystem small = lump(model, rho);
    Cost whole = Cost.UNKNOWN;
    Cost pass = Cost.UNKNOWN;
    for (int round = 0; round < ROUNDS; round++) {
      whole = whole.least(Cost.of(() -> small.solve(SAMPLES).errors("P0")));
      pass = pass.least(Cost.of(() -> small.solve(SolveOptions.until(1e-12).step(1)).errors("P0")));
    }
    return whole.seconds() - pass.seconds();
  }

  private static LumpedSystem lump(Model model, Synchronisation rho) {
    return Lumping.ordinary().epsilon(1).lump(model, rho);
  }
}
