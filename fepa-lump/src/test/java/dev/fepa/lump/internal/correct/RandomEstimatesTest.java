package dev.fepa.lump.internal.correct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Corrections and estimates on seeded models. */
class RandomEstimatesTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(20).step(0.5);

  static IntStream seeds() {
    return IntStream.range(0, Trials.count(6, 300));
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

  /** Orders 1 and 3 both give the one slow class a negative weight, so neither sees an outbreak. */
  @Test
  void ordersThatAreBothCutOffAtZeroDoNotCountAsAgreeing() {
    Random random = new Random(16);
    List<Model> cases = new ArrayList<>();
    for (int d = 0; d < 300; d++) {
      String ill = "Ill" + d;
      String well = "Well" + d;
      double rate = d == 0 ? 0.5 : 1 + 0.4 * Math.pow(random.nextDouble(), 0.3);
      cases.add(
          Fepa.atom(ill, a -> a.on("infect", 1, ill).on("heal", rate, well).state(well))
              .population(d == 0 ? 0.001 : 1));
    }
    Model town =
        Fepa.atom("S", a -> a.on("infect", 1, "I").on("bite", 1, "I").state("I").on("feed", 1, "I"))
            .population(1);
    Model flies =
        Fepa.atom("E", a -> a.on("feed", 1, "F").state("F").on("bite", 1, "F")).population(1);
    Model model = Fepa.par(cases).par(town.par(flies, "bite", "feed"), "infect");
    Parameter contact = Parameter.scale("infect");
    SolveOptions options = SolveOptions.until(32).at(0, contact, 0).at(18, contact, 1).only("S");
    LumpedTrajectory trajectory =
        Lumping.ordinary()
            .relativeEpsilon(2)
            .throughout(options)
            .lump(model, Synchronisation.MASS_ACTION)
            .solve(options);
    double error = trajectory.compare().largestError();
    assertEquals(error, trajectory.largestEstimatedError(), 0.25 * error);
  }
}
