package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.SolveOptions;
import org.junit.jupiter.api.Test;

class ChosenRowsTest {
  private static Model cycle(String name, double rate) {
    return Fepa.atom(
            "P" + name,
            a -> a.on("go", rate, "Q" + name).state("Q" + name).on("back", 2, "P" + name))
        .population(100);
  }

  /** The mean rate keeps the lumped sum at its start, which the true one leaves. */
  @Test
  void aGuaranteeHoldsAtAFirstRowAfterTheStart() {
    Model model =
        cycle("1", 1).par(cycle("2", 3)).withInitialPopulations(new double[] {50, 50, 50, 50});
    LumpedSystem lumped = Lumping.of(LumpingKind.OFL).epsilon(1.1).lump(model, Synchronisation.MIN);
    LumpedTrajectory solution = lumped.solve(SolveOptions.atTimes(1, 2));
    for (int row = 0; row < 2; row++) {
      double t = solution.times()[row];
      double truth = 200.0 / 3 - 50.0 / 3 * Math.exp(-3 * t) + 40 + 10 * Math.exp(-5 * t);
      double error = Math.abs(truth - solution.values("P1")[row]);
      assertThat(error).isGreaterThan(5);
      assertThat(solution.errors("P1")[row]).isBetween(error, 2 * error);
    }
  }
}
