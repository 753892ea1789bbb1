package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Without an obstacle, the largest guaranteed error is within twice the true one. */
class ObstacleTest {
  @Test
  void aFewWideColumnsAreNotLostAmongThousands() {
    // An epidemic from a seed that is far below rounding, which no enclosure can follow.
    Model infected =
        Fepa.atom("A", a -> a.on("k", 1, "B").state("B").on("l", 1, "B"))
            .population(Map.of("A", 1, "B", 1e-20));
    Model carriers =
        Fepa.atom("E", a -> a.on("l", 1, "F").state("F").on("k", 1, "F"))
            .population(Map.of("E", 1, "F", 1e-20));
    List<Model> parts = new ArrayList<>(List.of(infected.par(carriers, "k", "l")));
    for (int d = 0; d < 3000; d++) {
      parts.add(cycle("P" + d, "a", 1, "b", 2).population(100));
    }
    LumpedTrajectory trajectory =
        Lumping.exact().lump(Fepa.par(parts), MASS_ACTION).solve(SolveOptions.until(60).step(10));
    assertThat(trajectory.largestError()).isGreaterThan(0.1);
    assertThat(trajectory.obstacle()).isPresent();
  }

  @Test
  void theTimeFromWhichItIsWideDoesNotMoveWithTheStep() {
    // An epidemic from a seed that is far below rounding, which no enclosure can follow.
    Model model =
        ModelFile.parse(
                "A = (k, 1).B; B = (l, 1).B; E = (l, 1).F; F = (k, 1).F; (A[1] <k, l> E[1])")
            .model(MASS_ACTION)
            .withInitialPopulations(new double[] {1, 1e-20, 1, 1e-20});
    LumpedSystem lumped = Lumping.exact().lump(model, MASS_ACTION);
    SolveOptions options = SolveOptions.until(60);
    Obstacle obstacle = lumped.solve(options).obstacle().orElseThrow();

    assertThat(obstacle.time()).isBetween(1.0, 59.0);
    for (double step : new double[] {0.07, 7, 60}) {
      assertThat(lumped.solve(options.step(step)).obstacle()).contains(obstacle);
    }
  }

  @Test
  void aThroughputThatStaysAtZeroHasNoShare() {
    Model model =
        Fepa.atom("P", a -> a.on("a", 1, "Q").state("Q").on("b", 1, "R").state("R").on("c", 1, "Q"))
            .population(Map.of("Q", 10));
    LumpedTrajectory trajectory =
        Lumping.ordinary()
            .lump(model, MASS_ACTION)
            .solve(SolveOptions.until(5), List.of(Measure.throughput("a")));
    assertThat(trajectory.obstacle()).isEmpty();
    assertThat(trajectory.largestError()).isLessThan(1e-5);
  }
}
