package dev.fepa.examples.bench;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What ten sensitivities cost, in solves. */
final class SensitivityReport {
  private static final SolveOptions OPTIONS = SolveOptions.until(100).step(0.2).only("P0");

  private SensitivityReport() {}

  static void print() {
    MarkdownTable.start(
        "Ten sensitivities of star(10,000)", "ρ", "Solve, s", "With them, s", "Ratio");
    for (Synchronisation rho : List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION)) {
      Model model = Shape.STAR.model(20_000, rho);
      List<Parameter> parameters =
          Stream.concat(
                  model.actions().stream().map(Parameter::scale),
                  IntStream.range(0, 10).mapToObj(i -> Parameter.rate("alpha", "P" + i)))
              .limit(10)
              .toList();
      FluidOde ode = FluidOde.of(model, rho);
      double solve = Cost.best(10, () -> ode.solve(OPTIONS)).seconds();
      double all = Cost.best(5, () -> ode.sensitivities(OPTIONS, List.of(), parameters)).seconds();
      MarkdownTable.row(rho, solve, all, all / solve);
    }
  }
}
