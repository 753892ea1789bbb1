package dev.fepa.lump;

import static dev.fepa.lump.Coverage.cover;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.TheoremBound.Constants;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@ThoroughTimes(5)
class TheoremBoundTest {
  /** The bound is about exact solutions. This covers the solver's error in the measured one. */
  private static final double SOLVER_ERROR = 1e-7;

  /**
   * For x′ = L x + K p both constants are attained. Its solution is known, so the bound has to
   * equal the distance when the parameter and the start move the same way, and cover it otherwise.
   */
  @Property(tries = 200, seed = "7")
  void theorem7BoundsTheDistanceBetweenPerturbedSolutions(@ForAll long seed) {
    Random random = new Random(seed);
    double l = random.nextDouble(0.01, 5);
    double k = random.nextDouble(0.01, 5);
    double t = random.nextDouble(0.01, 5);
    double parameterMove = random.nextDouble(-1, 1);
    double startMove = random.nextDouble(-1, 1);
    double rest = -k * parameterMove / l;
    double distance = Math.abs(rest + (startMove - rest) * Math.exp(l * t));

    double bound = new Constants(l, k, t).log10Bound(Math.abs(parameterMove), Math.abs(startMove));

    boolean attained = parameterMove * startMove > 0;
    if (attained) {
      assertThat(bound).isCloseTo(Math.log10(distance), within(1e-10));
    } else {
      assertThat(bound).isGreaterThan(Math.log10(distance));
    }
    cover("attained", attained, 30);
    cover("not attained", !attained, 30);
  }

  @Property(tries = 60, seed = "8")
  void theorem8BoundsTheErrorOfEveryColumn(@ForAll long seed) {
    Random random = new Random(seed);
    boolean ordinary = random.nextBoolean();
    Model model = nearReplicas(random);
    List<Synchronisation> rhos = LipschitzConstantsTest.RHOS;
    Synchronisation rho = rhos.get(random.nextInt(rhos.size()));
    Lumping lumping = ordinary ? Lumping.ordinary() : Lumping.exact().delta(1);
    LumpedSystem lumped = lumping.epsilon(0.5).lump(model, rho);
    // Beyond a few times 1/L the bound is too wide for a fault to show.
    double l = lumped.theoremBound(1).constants().orElseThrow().stateLipschitz();
    double until = random.nextDouble(0.01, 2) / (1 + l);
    TheoremBound bound = lumped.theoremBound(until);

    SolveOptions options = SolveOptions.until(until).step(until / 4).tolerance(1e-10);
    Trajectory full = FluidOde.of(model, rho).solve(options);
    Trajectory perturbed = FluidOde.of(lumped.perturbedModel(), rho).solve(options);
    Trajectory reported = lumped.solve(options);
    double largest = 0;
    for (double time : full.times()) {
      double distance = Norm.ONE.distance(state(full, time), state(perturbed, time));
      largest = Math.max(largest, distance);
      for (List<String> column : lumped.partition().columnBlocks()) {
        double truth = column.stream().mapToDouble(name -> full.value(name, time)).sum();
        assertThat(reported.value(column.get(0), time))
            .isCloseTo(truth, within(bound.value() + SOLVER_ERROR));
      }
    }
    assertThat(largest).isLessThanOrEqualTo(bound.value() + SOLVER_ERROR);
    cover("rates moved under OFL", ordinary && bound.epsilon() > 0, 20);
    cover("rates and populations moved under EFL", bound.epsilon() > 0 && bound.delta() > 0, 20);
    cover("the error is above a tenth of the bound", largest > bound.value() / 10, 15);
  }

  /** At first every agent is in the state whose rate has moved, so the error grows as K ε t. */
  @Test
  void isAllButAttainedOverAShortTime() {
    Model model =
        PaperModels.cycle("A", "go", 0.9, "back", 1)
            .population(100)
            .par(PaperModels.cycle("B", "go", 1.1, "back", 1).population(100));
    LumpedSystem lumped = Lumping.exact().epsilon(0.2).lump(model, Synchronisation.MIN);
    SolveOptions options = SolveOptions.until(0.01).tolerance(1e-10);
    double error =
        Norm.ONE.distance(
            state(FluidOde.of(model, Synchronisation.MIN).solve(options), 0.01),
            state(lumped.solve(options), 0.01));
    assertThat(error / lumped.theoremBound(0.01).value()).isBetween(0.95, 1.0);
  }

  @Test
  void givesTheConstantsOfThePapersExperiment() {
    LumpedSystem lumped =
        Lumping.exact()
            .epsilon(1)
            .delta(10)
            .centre(Centre.PLAIN)
            .lump(PaperModels.section5(12, 0.01), Synchronisation.MIN);
    TheoremBound bound = lumped.theoremBound(100);

    // Twelve values a step apart are 36 steps from their mean in all.
    assertThat(bound.norm()).isEqualTo(Norm.ONE);
    assertThat(bound.epsilon()).isCloseTo(0.36, within(1e-12));
    assertThat(bound.delta()).isCloseTo(36, within(1e-12));
    // L comes from Q's rate of 15, and K from Q's 400 agents, each of which moves a client too.
    assertThat(bound.constants()).contains(new Constants(2 * 15, 4 * 400, 100));
    assertThat(bound.log10())
        .isCloseTo(3000 / Math.log(10) + Math.log10(0.36 * 1600 / 30 + 36), within(1e-9));
    assertThat(bound.value()).isInfinite();
    assertThat(bound.toString()).startsWith("10^1304.63 until t = 100.0 (1-norm");
    assertThat(lumped.theoremBound(0).value()).isCloseTo(36, within(1e-12));
  }

  @Test
  void isZeroForAnExactLumpingUnderAnyRho() {
    for (LumpingKind kind : LumpingKind.values()) {
      for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
        TheoremBound bound = Lumping.of(kind).lump(PaperModels.example1(3), rho).theoremBound(100);
        assertThat(bound.isAvailable()).isTrue();
        assertThat(bound.value()).isZero();
      }
    }
  }

  @Test
  void isUnavailableOnlyIfTheModelNeedsARhoWithoutALipschitzConstant() {
    Lumping near = Lumping.ordinary().epsilon(0.1);
    Model served = PaperModels.section5(3, 0.01);
    TheoremBound bound = near.lump(served, RandomModels.LOPSIDED).theoremBound(1);
    assertThat(bound.isAvailable()).isFalse();
    assertThat(bound.constants()).isEmpty();
    assertThat(bound.toString()).startsWith("unavailable");
    assertThatIllegalStateException()
        .isThrownBy(bound::log10)
        .withMessageContaining("lipschitzConstant");

    Model independent = Fepa.par(served.atoms());
    assertThat(near.lump(independent, RandomModels.LOPSIDED).theoremBound(1).value()).isPositive();
  }

  @Test
  void takesTheLimitWhereLVanishes() {
    for (double l : new double[] {0, Double.MIN_VALUE, 1e-20}) {
      assertThat(new Constants(l, 3, 2).log10Bound(1, 4)).isCloseTo(1, within(1e-15));
    }
  }

  @Test
  void refusesNumbersThatAreNoConstants() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Constants(Double.NaN, 1, 1))
        .withMessageContaining("L must");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Constants(1, 1, -1))
        .withMessageContaining("end time");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Constants(1, 1, 1).log10Bound(-1, 0))
        .withMessageContaining("epsilon");
  }

  /** Copies of an atom or of a pair, beside a partner, with every number moved by up to 5%. */
  private static Model nearReplicas(Random random) {
    List<Model> parts = new ArrayList<>(List.of(RandomModels.atom(random, "P")));
    if (random.nextInt(3) == 0) {
      parts.add(RandomModels.atom(random, "R"));
    }
    Model model =
        RandomModels.compose(random, parts)
            .replicas(2 + random.nextInt(3))
            .par(RandomModels.atom(random, "Q"), RandomModels.actions(random));
    return model
        .withRates(shaken(model.rates(), random))
        .withInitialPopulations(shaken(model.initialPopulations(), random));
  }

  private static double[] shaken(double[] values, Random random) {
    return Arrays.stream(values).map(value -> value * random.nextDouble(0.95, 1.05)).toArray();
  }

  private static double[] state(Trajectory trajectory, double time) {
    return trajectory.columns().stream()
        .mapToDouble(name -> trajectory.value(name, time))
        .toArray();
  }
}
