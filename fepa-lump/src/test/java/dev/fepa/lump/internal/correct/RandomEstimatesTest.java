package dev.fepa.lump.internal.correct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The property {@code fepa.estimates.models} sets how many seeded models are tried. */
class RandomEstimatesTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(20).step(0.5);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("fepa.estimates.models", 15));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachEstimateIsWithinAQuarterOfItsError(int seed) {
    ManyClasses drawn = ManyClasses.of(seed, seed < 15 ? 100 : 1000);
    Trajectory full = FluidOde.of(drawn.model(), drawn.rho()).solve(OPTIONS.tolerance(1e-10));
    LumpedSystem lumped = ManyClasses.BY_SHAPE.order(seed % 4).lump(drawn.model(), drawn.rho());
    LumpedTrajectory sums = lumped.solve(OPTIONS);
    for (List<String> block : lumped.partition().columnBlocks()) {
      check(sums, block, full);
    }
    List<String> one = drawn.model().atoms().get(seed % 50).states();
    LumpedTrajectory member = lumped.members().solve(OPTIONS.only(one));
    one.forEach(state -> check(member, List.of(state), full));
  }

  private static void check(LumpedTrajectory lumped, List<String> block, Trajectory full) {
    String column = block.get(0);
    for (double time : full.times()) {
      double truth = block.stream().mapToDouble(state -> full.value(state, time)).sum();
      double error = Math.abs(lumped.value(column, time) - truth);
      double allowed = 0.25 * Math.max(error, 1e-5 * lumped.population(column));
      assertEquals(error, lumped.estimatedError(column, time), allowed, column + " at " + time);
    }
  }
}
