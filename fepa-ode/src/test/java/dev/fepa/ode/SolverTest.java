package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default solver is accurate, on stiff models and across the kink of min too. */
@ThoroughTimes(5)
class SolverTest {
  @Property(tries = 40, seed = "1")
  void agreesWithAnExplicitMethod(@ForAll long seed) {
    Model model = RandomModels.model(new Random(seed));
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      assertAgreesWithAnExplicitMethod(model, rho, 3);
    }
  }

  @Property(tries = 30, seed = "2")
  void ratesNineOrdersApartKeepTheAccuracyAndThePopulations(@ForAll long seed) {
    Random random = new Random(seed);
    Model mild = RandomModels.model(random);
    Model model =
        mild.withRates(
            Arrays.stream(mild.rates())
                .map(r -> r * Math.pow(10, random.nextInt(10) - 2))
                .toArray());
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      FluidOde ode = FluidOde.of(model, rho);
      SolveOptions options = SolveOptions.until(10).step(1);
      Trajectory solution = ode.solve(options);

      assertClose(solution, ode.solve(options.tolerance(1e-10)), 1e-5);
      // A model whose tiny values multiply is followed down to 1e-280.
      Integration run = new Integration(Problem.of(ode).dynamics(), 10, 1e-8);
      for (int steps = 0; !run.isDone(); steps++) {
        assertThat(steps).isLessThan(run.isDeep() ? 100_000 : 20_000);
        run.step();
      }
      model
          .atoms()
          .forEach(
              atom ->
                  assertThat(atom.states().stream().mapToDouble(solution::last).sum())
                      .isCloseTo(atom.totalPopulation(), within(1e-6)));
    }
  }

  @Test
  void aVeryFastStateTakesAFewHundredSteps() {
    FluidOde ode = FluidOde.of(cycle("P", "a", 1e9, "b", 1).population(1000), MIN);

    assertThat(ode.solve(10).last("P")).isCloseTo(1000 / (1e9 + 1), withinPercentage(1e-4));
    // P keeps its relative accuracy while it falls by nine orders of magnitude.
    assertThat(steps(ode, 10)).isLessThan(700);
  }

  /** The queue is all but empty until the server, which fades as e^(−t/1000), can do only 1. */
  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e9, 1e14})
  void aQueueBehindAFastRateBuildsUpWhenItsServerFades(double fast) {
    Model jobs =
        Fepa.atom(
                "Source",
                a ->
                    a.on("arrive", 1e-12, "Queue")
                        .state("Queue")
                        .on("serve", fast, "Done")
                        .state("Done"))
            .population(1e12);
    Model server =
        Fepa.atom("Up", a -> a.on("serve", 1, "Up").on("fail", 1e-3, "Down").state("Down"))
            .population(Math.E);

    double queue = FluidOde.of(jobs.par(server, "serve"), MIN).solve(2000).last("Queue");

    assertThat(queue).isCloseTo(1000 / Math.E, withinPercentage(1e-3));
  }

  @Test
  void aSeedFarBelowTheToleranceGrowsOnTime() {
    double seed = 1e-9;
    Model one = Fepa.atom("S", a -> a.on("a", 1, "I").state("I").on("b", 1, "I"));
    Model other = Fepa.atom("T", a -> a.on("b", 1, "J").state("J").on("a", 1, "J"));
    Model spreading =
        one.par(other, "a", "b")
            .withInitialPopulations(new double[] {1 - seed, seed, 1 - seed, seed});

    double logistic = 1 / (1 + (1 / seed - 1) * Math.exp(-20));
    assertThat(FluidOde.of(spreading, MASS_ACTION).solve(20).last("I"))
        .isCloseTo(logistic, within(1e-4));
  }

  @Test
  void oneSmallAtomAmongManyIdleOnesStaysAccurate() {
    Stream<Model> idle = IntStream.range(0, 20_000).mapToObj(i -> Fepa.atom("Idle" + i, a -> {}));
    Model small = cycle("P", "a", 2, "b", 1).population(3e-9);
    Model model = Fepa.par(Stream.concat(idle, Stream.of(small)).toList());

    assertThat(FluidOde.of(model, MIN).solve(SolveOptions.until(1).only("P")).last("P"))
        .isCloseTo(1e-9 * (1 + 2 * Math.exp(-3)), within(3e-9 * 1e-7));
  }

  /** The values are those of the C program in the benchmarks, which uses SUNDIALS CVODE. */
  @ParameterizedTest
  @CsvSource({"false, 190.787561, 146.501768", "true, 4.6964796, 0.311913985"})
  void tenThousandClassesAgreeWithCvode(boolean massAction, double early, double last) {
    int classes = 10_000;
    List<? extends Model> clients =
        IntStream.range(0, classes)
            .mapToObj(d -> cycle("P" + d, "a", 1 + 0.5 * d / classes, "b", 0.5).population(200))
            .toList();
    Model servers =
        cycle("Q", "a", massAction ? 12.0 / classes : 1, "c", 15).population(400.0 * classes / 12);

    Trajectory solution =
        FluidOde.of(Fepa.par(clients).par(servers, "a"), massAction ? MASS_ACTION : MIN)
            .solve(SolveOptions.until(100).step(0.2).only("P0"));

    assertThat(solution.value("P0", 0.4)).isCloseTo(early, within(2e-6));
    assertThat(solution.last("P0")).isCloseTo(last, within(2e-6));
  }

  @Test
  void anAtomTooTangledToFactoriseIsSolvedAllTheSame() {
    assertAgreesWithAnExplicitMethod(tangle(3000, 1), MIN, 2);
  }

  @Test
  void aTangledAtomThatIsStiffGetsItsFactorsInTheEnd() {
    FluidOde ode = FluidOde.of(tangle(900, 1e7), MIN);

    // Steps that needed no factors could be no longer than about 1e-7.
    assertThat(steps(ode, 1)).isLessThan(100_000);
  }

  /** Each state leads to three others at random. Only the first has the given rate. */
  private static Model tangle(int states, double firstRate) {
    Random random = new Random(1);
    return Fepa.atom(
        "S0",
        a -> {
          for (int s = 0; s < states; s++) {
            if (s > 0) {
              a.state("S" + s);
            }
            for (int k = 0; k < 3; k++) {
              a.on("a", s == 0 ? firstRate : 1, "S" + random.nextInt(states));
            }
          }
        });
  }

  private static void assertAgreesWithAnExplicitMethod(Model model, Synchronisation rho, int end) {
    FluidOde ode = FluidOde.of(model, rho);
    SolveOptions options = SolveOptions.until(end).step(0.25);
    Trajectory explicit =
        ode.solve(options.integrator(() -> new DormandPrince54Integrator(0, 0.01, 1e-12, 1e-12)));
    assertClose(ode.solve(options), explicit, 2e-6);
  }

  private static void assertClose(Trajectory actual, Trajectory expected, double gap) {
    for (String state : expected.columns()) {
      assertThat(actual.values(state))
          .as(state)
          .containsExactly(expected.values(state), within(gap));
    }
  }

  private static int steps(FluidOde ode, double end) {
    int[] count = {0};
    Solver.steps(Problem.of(ode).dynamics(), end, 1e-8, step -> ++count[0] < 200_000);
    return count[0];
  }
}
