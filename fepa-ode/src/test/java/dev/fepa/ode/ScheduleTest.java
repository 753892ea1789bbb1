package dev.fepa.ode;

import static dev.fepa.Parameter.named;
import static dev.fepa.Parameter.scale;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.testing.RandomModels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final Model DECAY =
      ModelFile.parse("n = 100; f = 0; g = 1; Up = (fail, f * g).Down; Down = Stop; Up[n]")
          .model(MIN);
  private static final FluidOde ODE = FluidOde.of(DECAY, MIN);

  @Test
  void aShortPulseFromRateZeroMatchesItsClosedForm() {
    SolveOptions pulse =
        SolveOptions.until(1000)
            .step(250)
            .at(500.001, named("f"), 0)
            .at(500, named("f"), 2000)
            .at(1000, named("f"), 1)
            .at(2000, named("f"), 9);
    double left = 100 * Math.exp(-2);
    for (SolveOptions options :
        List.of(
            pulse,
            pulse.integrator(() -> new DormandPrince853Integrator(1e-12, 100, 1e-10, 1e-10)))) {
      assertThat(ODE.solve(options).values("Up"))
          .containsExactly(new double[] {100, 100, 100, left, left}, within(1e-5));
      assertThat(
              ODE.measure(options, List.of(Measure.throughput("fail"))).values("throughput(fail)"))
          .containsExactly(new double[] {0, 0, 200_000, 0, left}, within(1e-5));
    }
    assertThat(ODE.estimate(pulse).last("Up")).isCloseTo(left, within(1e-5));
  }

  @Test
  void aScheduleStartsFromTheSystemsOwnNumbers() {
    SolveOptions doubled = SolveOptions.until(2).at(1, named("g"), 2);
    FluidOde swept = Sweep.of(DECAY, MIN).vary(named("f"), 0.5).points().get(0).ode();
    assertThat(swept.solve(doubled).last("Up")).isCloseTo(100 * Math.exp(-1.5), within(1e-5));
    FluidOde changed =
        swept.withRates(new double[] {1}).withInitialPopulations(new double[] {7, 0});
    assertThat(
            changed
                .solve(SolveOptions.until(2).at(0, scale("fail"), 3).at(1, scale("fail"), 1))
                .last("Up"))
        .isCloseTo(7 * Math.exp(-4), within(1e-6));
  }

  @Test
  void randomSchedulesMatchSolvesPieceByPiece() {
    Random random = new Random(17);
    for (int trial = 0; trial < 60; trial++) {
      Model model = RandomModels.model(random);
      Synchronisation rho =
          RandomModels.SYNCHRONISATIONS.get(trial % RandomModels.SYNCHRONISATIONS.size());
      List<String> actions = List.copyOf(model.actions());
      SolveOptions options = SolveOptions.until(2);
      Map<String, Double> factors = new HashMap<>();
      double[] state = model.initialPopulations();
      for (int piece = 0; piece < 4 && !actions.isEmpty(); piece++) {
        String action = actions.get(random.nextInt(actions.size()));
        double factor = random.nextInt(3) * random.nextDouble();
        factors.put(action, factor);
        options = options.at(piece / 2.0, scale(action), factor);
        double[] rates =
            model.transitions().stream()
                .mapToDouble(t -> t.rate() * factors.getOrDefault(t.action(), 1.0))
                .toArray();
        Trajectory part =
            FluidOde.of(model.withRates(rates).withInitialPopulations(state), rho).solve(0.5);
        state = model.states().stream().mapToDouble(part::last).toArray();
      }
      Trajectory whole = FluidOde.of(model, rho).solve(options);
      assertThat(model.states().stream().mapToDouble(whole::last).toArray())
          .containsExactly(state, within(1e-4));
    }
  }

  @Test
  void randomNetworksMatchAnotherSolverPieceByPiece() {
    Random random = new Random(18);
    for (int trial = 0; trial < 30; trial++) {
      ReactionNetwork network =
          Fepa.network(
              n -> {
                for (int i = 0; i < 4; i++) {
                  Object[] s = random.ints(4, 0, 4).boxed().toArray();
                  n.species("X" + i, random.nextInt(3))
                      .reaction("X%s + X%s -> X%s + X%s".formatted(s), random.nextInt(3))
                      .reaction("X%s -> X%s".formatted(i, s[0]), random.nextDouble());
                }
              });
      SolveOptions options = SolveOptions.until(2);
      double[] rates = network.rates();
      double[] state = network.initialPopulations();
      for (int piece = 0; piece < 4; piece++) {
        int reaction = random.nextInt(rates.length);
        rates[reaction] = random.nextInt(3) * random.nextDouble();
        options = options.at(piece / 2.0, Parameter.reaction(reaction), rates[reaction]);
        state =
            new DormandPrince853Integrator(1e-12, 1, 1e-12, 1e-12)
                .integrate(ReactionOde.of(network.withRates(rates)), new ODEState(0, state), 0.5)
                .getPrimaryState();
      }
      Trajectory whole = ReactionOde.of(network).solve(options);
      assertThat(network.species().stream().mapToDouble(whole::last).toArray())
          .containsExactly(state, within(1e-6));
    }
  }

  @Test
  void passiveRatesFollowTheSchedule() {
    String text = "r = 0; C = (ask, T).D; D = Stop; S = (ask, r).S; C[10] <ask> S";
    FluidOde ode = FluidOde.of(ModelFile.parse(text).model(MIN), MIN);
    assertThat(ode.solve(SolveOptions.until(1.05).at(1, named("r"), 100)).last("D"))
        .isCloseTo(5, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e20})
  void aNetworkTakesADoseOfAnySize(double dose) {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.parameter("dose", 0)
                    .species("A", 0)
                    .reaction("0 -> A", "dose")
                    .reaction("clear: A -> 0", 1));
    SolveOptions options = SolveOptions.until(5).at(1, named("dose"), dose).at(3, named("dose"), 0);
    assertThat(ReactionOde.of(network).solve(options).last("A"))
        .isCloseTo(dose * (1 - Math.exp(-2)) * Math.exp(-2), withinPercentage(1e-4));
    SolveOptions lowered =
        SolveOptions.until(5).at(0, named("dose"), 1e9 * dose).at(1e-30, named("dose"), dose);
    assertThat(ReactionOde.of(network).solve(lowered).last("A"))
        .isCloseTo(dose * (1 - Math.exp(-5)), withinPercentage(1e-4));
  }

  @Test
  void whatCannotChangeIsRefused() {
    SolveOptions options = SolveOptions.until(2);
    assertRefused(() -> ODE.solve(options.at(1, Parameter.population("Gone"), 5)), "Gone");
    assertRefused(
        () -> ODE.solve(options.at(1, named("n"), 5)), "{n=5.0} changes an initial population");
    assertRefused(() -> ODE.solve(options.at(1, named("x"), 5)), "no parameter named x");
    assertRefused(() -> options.at(-1, named("f"), 5), "The time of a change");
    assertRefused(() -> options.at(1, named("f"), 5).at(1, named("f"), 6), "two values");
    assertRefused(
        () -> Experiment.of(options.at(1, Change.add(named("f"), "1"))).schedule(),
        "cannot follow");
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
