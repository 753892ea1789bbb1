package dev.fepa.ode;

import static dev.fepa.Parameter.named;
import static dev.fepa.Parameter.population;
import static dev.fepa.Parameter.scale;
import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.VariationalEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  private static final int TRIALS = Trials.count(10, 500);
  private static final String SHOP =
      """
      n = 10; r = 2; f = 0;
      Think = (think, 0.1).Wait; Wait = (ask, T).Think;
      Idle = (ask, r).Busy + (fail, f).Down; Busy = (work, 8).Idle; Down = (fix, 1).Idle;
      Think[1000] <ask> Idle[n]
      """;

  private static Model model(String text) {
    return ModelFile.parse(text).model(MIN);
  }

  /** With the solver's step of k/4, the variable that carries this derivative settles at 0. */
  @Test
  void aValueThatFallsWithTheFourthPowerSettles() {
    ReactionNetwork cascade =
        Fepa.network(
            n -> {
              n.parameter("k", 0.7).fixed("X0", 1.3);
              for (int i = 1; i <= 4; i++) {
                n.species("X" + i, 1)
                    .reaction("X%d -> X%d + X%d".formatted(i - 1, i - 1, i), 1.1)
                    .reaction("X" + i + " -> 0", "k");
              }
            });
    SolveOptions options = SolveOptions.until(1e6).tolerance(1e-10);
    SensitivityTrajectory found =
        ReactionOde.of(cascade).sensitivities(options, List.of(named("k")));
    assertThat(found.derivatives("X4", named("k"))[100])
        .isCloseTo(-4 * 1.3 * Math.pow(1.1, 4) / Math.pow(0.7, 5), withinPercentage(1e-6));
  }

  /** The derivatives must match central differences to 1e-4 of the largest in their column. */
  private static void assertMatches(
      DoubleFunction<FluidSystem> moved,
      Parameter parameter,
      SolveOptions options,
      List<Measure> measures) {
    double h = 1e-5;
    SensitivityTrajectory found =
        moved.apply(0).sensitivities(options, measures, List.of(parameter));
    Trajectory above = moved.apply(h).sensitivities(options.tolerance(1e-13), measures, List.of());
    Trajectory below = moved.apply(-h).sensitivities(options.tolerance(1e-13), measures, List.of());
    for (String column : found.columns()) {
      double[] expected = above.values(column);
      double[] lower = below.values(column);
      Arrays.setAll(expected, i -> (expected[i] - lower[i]) / (2 * h));
      double size = largest(expected) + 0.01 * largest(lower) + 1e-6;
      assertThat(found.derivatives(column, parameter))
          .as("d(%s)/d(%s)", column, parameter)
          .containsExactly(expected, within(1e-4 * size));
    }
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  @Test
  void randomModelsMatchCentralDifferences() {
    Random random = new Random(5);
    for (int trial = 0; trial < TRIALS; trial++) {
      Model drawn = RandomModels.model(random);
      if (drawn.actions().isEmpty()) {
        continue;
      }
      // Unequal populations keep the start away from the kink of min.
      Model model =
          drawn.withInitialPopulations(random.doubles(drawn.states().size(), 0.1, 3).toArray());
      String action = model.transitions().get(random.nextInt(model.rates().length)).action();
      String state = model.states().get(random.nextInt(model.states().size()));
      List<Measure> measures = List.of(Measure.throughput(action), Measure.utilisation(state));
      SolveOptions plain = SolveOptions.until(3).step(0.75);
      SolveOptions options = trial % 2 == 0 ? plain : plain.at(1.5, scale(action), 0.3);
      for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
        for (Parameter p : List.of(scale(action), population(state))) {
          assertMatches(
              h -> FluidOde.of(model.with(p, model.value(p) + h), rho), p, options, measures);
        }
      }
    }
  }

  @Test
  void randomNetworksMatchCentralDifferences() {
    Random random = new Random(6);
    for (int trial = 0; trial < TRIALS; trial++) {
      ReactionNetwork network =
          Fepa.network(
              n -> {
                n.parameter("k", 1).observable("seen", "k * X0 + X1");
                for (int s = 0; s < 4; s++) {
                  n.species("X" + s, s == 0 ? "k * k" : "" + random.nextDouble());
                }
                for (int r = 0; r < 6; r++) {
                  int[] x = random.ints(4, 0, 4).toArray();
                  String sides =
                      List.of(
                              "X%d + X%d -> X%d + X%d",
                              "X%d + X%d -> X%d", "X%d -> X%d", "0 -> X%d")
                          .get(r % 4);
                  n.reaction(
                      "r" + r % 2 + ": " + sides.formatted(x[0], x[1], x[2], x[3]),
                      random.nextDouble() + (r % 3 == 0 ? " * k" : ""));
                }
              });
      SolveOptions options = SolveOptions.until(3).step(1).only("seen", "X2").at(2, scale("r1"), 2);
      List<Measure> measures =
          List.of(
              Measure.throughput("r0"),
              Measure.throughput("r1", List.of("X1")),
              Measure.population("X*"));
      for (Parameter p : List.of(named("k"), Parameter.reaction(2))) {
        assertMatches(
            h -> ReactionOde.of(network.with(p, network.value(p) + h)), p, options, measures);
      }
    }
  }

  @Test
  void aScheduledValueTakesThePlaceOfTheParameter() {
    Model shop = model(SHOP);
    SolveOptions options = SolveOptions.until(4).step(1).at(2, named("r"), 50);
    for (Parameter p : List.of(named("r"), named("n"))) {
      assertMatches(
          h -> FluidOde.of(shop.with(p, shop.value(p) + h), MIN),
          p,
          options,
          List.of(Measure.throughput("ask")));
    }
  }

  @Test
  void aRateOfZeroHasADerivativeToTheRight() {
    FluidOde ode =
        FluidOde.of(
            model("r = 0; C = (ask, T).D; D = Stop; S = (ask, r).S; C[10] <ask> S[3]"), MIN);
    assertThat(
            ode.sensitivities(SolveOptions.until(2).step(1), List.of(), List.of(named("r")))
                .derivatives("D", named("r")))
        .containsExactly(new double[] {0, 3, 6}, within(1e-6));
    assertThatThrownBy(() -> ode.steadyState().derivatives(List.of("D"), List.of(), named("r")))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("may jump");
  }

  @Test
  void aTraceAtRestKeepsItsDigits() {
    FluidOde ode =
        FluidOde.of(
            model("f = 1e-9; Up = (fail, f).Down; Down = (fix, 1).Up; {Up | Down[1e-9]}"), MIN);
    double[] slopes =
        ode.sensitivities(SolveOptions.until(2), List.of(), List.of(named("f")))
            .derivatives("Down", named("f"));
    assertThat(slopes[100]).isCloseTo(1 - Math.exp(-2), withinPercentage(0.01));
  }

  @Test
  void anEpidemicIsFollowedThroughADeepDip() {
    ReactionNetwork sirs =
        Fepa.network(
            n ->
                n.species("S", 99)
                    .species("I", 1)
                    .species("R", 0)
                    .reaction("infect: S + I -> 2 I", 0.04)
                    .reaction("I -> R", 1)
                    .reaction("R -> S", 0.002));
    Parameter p = scale("infect");
    assertMatches(
        h -> ReactionOde.of(sirs.with(p, 1 + h)), p, SolveOptions.until(400).step(10), List.of());
  }

  @Test
  void aSaturatedShopHasTheSteadyDerivativesOfItsServers() {
    SteadyState steady = FluidOde.of(model(SHOP), MIN).steadyState();
    List<Measure> measures =
        List.of(
            Measure.throughput("ask"), Measure.responseTime("Wait"), Measure.utilisation("Busy"));
    // The throughput is X = n / (1/r + 1/8 + f/r), and the response time is 1000/X − 10.
    assertThat(steady.derivatives(List.of("Think"), measures, named("n")))
        .containsExactly(new double[] {16, 1.6, -6.25, 0}, within(1e-5));
    assertThat(steady.derivatives(List.of("Down"), measures.subList(0, 1), named("f")))
        .containsExactly(new double[] {8, -12.8}, within(1e-5));
  }

  @Test
  void aPartnerThatDrainsDoesNotHoldUpTheSteadyDerivatives() {
    Model model =
        model(
            "J = (run, 1).D; D = Stop; P = (run, 3).P + (go, 1).Q; Q = (back, 3).P; J <run> P[4]");
    assertThat(
            FluidOde.of(model, MIN)
                .steadyState()
                .derivatives(List.of("Q", "D"), List.of(), scale("go")))
        .containsExactly(new double[] {0.75, 0}, within(1e-6));
  }

  @Test
  void theFinalSizeOfAnEpidemicDependsOnTheWayThere() {
    ReactionNetwork sir =
        Fepa.network(
            n ->
                n.species("S", 990)
                    .species("I", 10)
                    .species("A", 0)
                    .reaction("infect: S + I -> 2 I", 0.0005)
                    .reaction("I -> 0", 0.2)
                    .reaction("0 -> A", 3)
                    .reaction("leave: A -> 0", 4));
    SteadyState steady = ReactionOde.of(sir).steadyState();
    // ln(S/990) = −q (1000 − S) / 400 for the scale q.
    double s = steady.value("S");
    assertThat(steady.derivatives(List.of("S"), List.of(), scale("infect"))[0])
        .isCloseTo(-(1000 - s) / (400 / s - 1), withinPercentage(1e-3));
    assertThat(
            steady
                .derivatives(
                    List.of(), List.of(Measure.responseTime("A")), Parameter.reaction("leave"))[0])
        .isCloseTo(-1.0 / 16, withinPercentage(1e-3));
  }

  @Test
  void servesAVariationalEquation() {
    FluidOde ode =
        FluidOde.of(
            model("r = 2; A = (a, r).B; B = Stop; S = (a, 1).S; A[5] <a> S[3]"), MASS_ACTION);
    ODEJacobiansProvider provider = ode.jacobians(List.of(named("r")));
    ExpandableODE expandable = new ExpandableODE(provider);
    VariationalEquation variational = new VariationalEquation(expandable, provider);
    ODEState end =
        new DormandPrince853Integrator(1e-9, 1, 1e-12, 1e-12)
            .integrate(
                expandable,
                variational.setUpInitialState(new ODEState(0, ode.initialState())),
                0.5);
    double decay = Math.exp(-3);
    assertThat(variational.extractMainSetJacobian(end)[0])
        .containsExactly(new double[] {decay, 0, -5 * decay}, within(1e-8));
    assertThat(variational.extractParameterJacobian(end, "r"))
        .containsExactly(new double[] {-7.5 * decay, 7.5 * decay, 0}, within(1e-8));
    assertThatThrownBy(() -> ode.jacobians(List.of(population("A"))))
        .hasMessageContaining("initial state");
  }
}
