package dev.fepa.examples.bench;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.stream.IntStream;

/** Many solves of one small compiled model, each with new rates. */
final class RepeatReport {
  private static final int SOLVES = 2000;
  private static final SolveOptions OPTIONS = SolveOptions.until(100).step(0.2).only("P0");

  private RepeatReport() {}

  static void print() {
    int cores = Runtime.getRuntime().availableProcessors();
    MarkdownTable.start(
        "Solves per second of star(12) with new rates", "ρ", "One thread", cores + " threads");
    for (Synchronisation rho : List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION)) {
      Model model = Shape.STAR.model(24, rho);
      FluidOde ode = FluidOde.of(model, rho);
      Cost serial = Cost.best(3, () -> solveAll(model, ode, IntStream.range(0, SOLVES)));
      Cost parallel =
          Cost.best(3, () -> solveAll(model, ode, IntStream.range(0, SOLVES).parallel()));
      MarkdownTable.row(rho, SOLVES / serial.seconds(), SOLVES / parallel.seconds());
    }
  }

  private static double solveAll(Model model, FluidOde ode, IntStream points) {
    return points
        .mapToDouble(
            point -> {
              double[] rates = model.rates();
              rates[0] += (double) point / SOLVES;
              return ode.withRates(rates).solve(OPTIONS).last("P0");
            })
        .sum();
  }
}
