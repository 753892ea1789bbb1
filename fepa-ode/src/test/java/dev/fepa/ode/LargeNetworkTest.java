package dev.fepa.ode;

import static dev.fepa.ode.ReactionOdeTest.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import dev.fepa.ReactionNetwork;
import dev.fepa.testing.Multisite;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks whose factors fill in, so that the solver iterates, against small ones that agree. */
class LargeNetworkTest {
  /**
   * The sites are independent but for the enzymes, so they behave as four times as many singles.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1})
  void aProteinWithFourSitesActsAsFourWithOne(double unit) {
    ReactionOde large = scaled(Multisite.network(4), unit);
    ReactionOde small = scaled(Multisite.network(1).withInitialPopulation("P_u", 12_000), unit);
    SolveOptions options = SolveOptions.until(20).step(2);
    Trajectory solution = large.solve(options);
    Trajectory expected = small.solve(options.tolerance(1e-11));

    for (String column : small.columns()) {
      for (double time : options.times()) {
        assertThat(solution.value(column, time))
            .isCloseTo(expected.value(column, time), withinPercentage(1e-4));
      }
    }
    Measure proteins = Measure.population("P_*");
    assertThat(large.measure(options, List.of(proteins)).last(proteins.toString()))
        .isCloseTo(3000 * unit, withinPercentage(1e-10));
    assertThat(large.steadyState().value("freeE"))
        .isCloseTo(small.steadyState().value("freeE"), withinPercentage(1e-4));
  }

  private static ReactionOde scaled(ReactionNetwork network, double unit) {
    return ReactionOde.of(network)
        .withRates(
            network.reactions().stream()
                .mapToDouble(r -> r.rate() / Math.pow(unit, r.reactants().size() - 1))
                .toArray())
        .withInitialPopulations(
            Arrays.stream(network.initialPopulations()).map(x -> x * unit).toArray());
  }

  /** All towns start alike and travel is even, so each follows the epidemic of a single one. */
  @Test
  void anEpidemicInManyTownsComesBackFromADeepTroughOnTime() {
    SolveOptions options = SolveOptions.until(2400).step(200).only("I0");
    double[] expected = towns(1).solve(options.tolerance(1e-11)).values("I0");
    double[] cases = towns(60).solve(options).values("I0");

    assertThat(Doubles.min(expected)).isLessThan(1e-15);
    for (int i = 0; i < cases.length; i++) {
      assertThat(cases[i]).isCloseTo(expected[i], withinPercentage(0.1));
    }
  }

  private static ReactionOde towns(int count) {
    Random random = new Random(1);
    return ode(
        n -> {
          for (int t = 0; t < count; t++) {
            n.species("S" + t, 1e6).species("I" + t, 1).species("R" + t, 0);
          }
          for (int t = 0; t < count; t++) {
            n.reaction("S%d + I%d -> 2 I%d".formatted(t, t, t), 6e-7)
                .reaction("I%d -> R%d".formatted(t, t), 0.2)
                .reaction("R%d -> S%d".formatted(t, t), 4e-4);
            for (int other : random.ints(count == 1 ? 0 : 4, 0, count).toArray()) {
              for (String kind : List.of("S", "I", "R")) {
                n.reversible(kind + t + " <-> " + kind + other, 2, 2);
              }
            }
          }
        });
  }
}
