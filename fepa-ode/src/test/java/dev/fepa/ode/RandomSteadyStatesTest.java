package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Model;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small models with rates from 1e-6 to 1e6. */
class RandomSteadyStatesTest {
  private static final int MODELS = Trials.count(16, 5000);

  /**
   * Seeds for which the reference ends before the limit. In 412 it runs out of steps while P3_2 and
   * P0_1 still drain. In 799 a remainder of P3, far too small for any number, is the catalyst that
   * empties P5_1.
   */
  private static final List<Integer> BEYOND_THE_REFERENCE = List.of(412, 799);

  @Test
  void everyAnswerIsWhereASolveWithTwiceTheDigitsEnds() {
    List<Integer> refused = new ArrayList<>();
    List<Integer> wrong = new ArrayList<>();
    for (int seed = 0; seed < MODELS; seed++) {
      FluidOde ode = FluidOde.of(model(seed), seed % 2 == 0 ? MIN : MASS_ACTION);
      try {
        SteadyState steady = ode.steadyState();
        double[] limit = ode.variables().stream().mapToDouble(steady::value).toArray();
        // The reference is slow, so it is only made more accurate while it disagrees.
        if (DoubleStream.of(1e-3, 1e-5, 1e-7, 1e-9)
            .noneMatch(tolerance -> agree(limit, WideSolver.limit(ode, tolerance)))) {
          wrong.add(seed);
        }
      } catch (NoSteadyStateException e) {
        refused.add(seed);
      }
    }
    assertThat(wrong).isSubsetOf(BEYOND_THE_REFERENCE);
    assertThat(refused).hasSizeLessThanOrEqualTo(MODELS / 100);
    System.out.println("Refused " + refused.size() + " of " + MODELS + ": " + refused);
  }

  /** The reference may overshoot below 0, where no population can be. */
  private static boolean agree(double[] limit, double[] raw) {
    double[] reference = Arrays.stream(raw).map(value -> Math.max(0, value)).toArray();
    return IntStream.range(0, limit.length)
        .allMatch(v -> Math.abs(limit[v] - reference[v]) <= 1e-4 * reference[v] + 1e-12);
  }

  /** Half have whole populations, whose ties leave states exactly empty. */
  private static Model model(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Model mild = RandomModels.model(random);
    Model model =
        mild.withRates(
            Arrays.stream(mild.rates())
                .map(r -> Math.pow(10, 12 * random.nextDouble() - 6))
                .toArray());
    return seed % 4 < 2
        ? model
        : model.withInitialPopulations(
            Arrays.stream(model.initialPopulations()).map(Math::ceil).toArray());
  }
}
