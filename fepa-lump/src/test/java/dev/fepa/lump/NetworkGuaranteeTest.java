package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import dev.fepa.Fepa;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Multisite;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The guaranteed errors of lumped networks hold, and are within twice the true ones. */
class NetworkGuaranteeTest {
  /**
   * Each district infects itself, and every other a little. Its rates lie within 5% of the means.
   */
  private static ReactionNetwork districts(int count) {
    Random random = new Random(1);
    return Fepa.network(
        n -> {
          for (int d = 0; d < count; d++) {
            n.species("S" + d, 9990).species("I" + d, 10).species("R" + d, 0);
          }
          for (int d = 0; d < count; d++) {
            double beta = 5e-5 * (0.95 + 0.1 * random.nextDouble());
            for (int e = 0; e < count; e++) {
              n.reaction(
                  "S%d + I%d -> I%1$d + I%2$d".formatted(d, e),
                  beta * (d == e ? 0.8 : 0.2 / (count - 1)));
            }
            n.reaction(
                "recover: I%d -> R%1$d".formatted(d), 0.2 * (0.95 + 0.1 * random.nextDouble()));
          }
          n.observable(
              "ill",
              IntStream.range(0, count).mapToObj(d -> "I" + d).collect(Collectors.joining(" + ")));
        });
  }

  /** Each of the six rates of each site lies within 5% of its mean. */
  private static ReactionNetwork protein(int sites) {
    ReactionNetwork even = Multisite.network(sites);
    FlatReactions flat = FlatReactions.of(even);
    double[] factors = new Random(2).doubles(6L * sites, 0.95, 1.05).toArray();
    double[] rates = flat.rate.clone();
    for (int r = 0; r < rates.length; r++) {
      int from = flat.reactant[flat.firstReactant[r + 1] - 1] - 2;
      int to = flat.product[flat.firstProduct[r + 1] - 1] - 2;
      rates[r] *=
          factors[6 * (Integer.numberOfTrailingZeros(from ^ to) / 2) + flat.nameOfReaction[r]];
    }
    return flat.withRates(Quantities.of(rates)).network();
  }

  @Test
  void anEpidemic() {
    check(districts(Trials.count(4, 150)), 100, List.of(Measure.throughput("recover")));
  }

  @Test
  void aProteinWhoseSitesDiffer() {
    check(protein(Trials.count(2, 3)), Trials.THOROUGH ? 10 : 0.02, List.of());
  }

  private static void check(ReactionNetwork network, double until, List<Measure> measures) {
    LumpedNetwork lumped = Lumping.smallest().relativeEpsilon(0.11).lump(network);
    assertThat(lumped.isExact()).isFalse();
    SolveOptions options = SolveOptions.until(until);
    LumpedTrajectory solution = lumped.guarantee(options, measures);
    Trajectory truth = ReactionOde.of(network).solve(options.tolerance(1e-12), measures);
    for (String column : solution.columns()) {
      double[] gaps = solution.values(column);
      double[] exact = truth.values(column);
      double[] errors = solution.errors(column);
      Arrays.setAll(gaps, row -> Math.abs(gaps[row] - exact[row]));
      for (int row = 0; row < gaps.length; row++) {
        assertThat(gaps[row])
            .isLessThanOrEqualTo(errors[row] + 1e-10 * solution.population(column));
      }
      double ratio = Doubles.max(errors) / Doubles.max(gaps);
      System.out.printf(Locale.ROOT, "%s, %s: %.4f times the true error%n", lumped, column, ratio);
      assertThat(ratio).isLessThan(2);
    }
    assertThat(solution.obstacle()).isEmpty();
  }
}
