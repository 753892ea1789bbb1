package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.NoSteadyStateException.Reason;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@ThoroughTimes(4)
class SteadyStateTest {
  @Test
  void doesNotDependOnTheUnits() {
    for (double speed : new double[] {1e-12, 1, 1e12}) {
      for (double agents : new double[] {1e-9, 1, 1e9}) {
        Model model = cycle("P", "go", 2 * speed, "back", 3 * speed).population(agents);
        assertThat(steady(model, MIN).value("P")).isCloseTo(0.6 * agents, within(1e-9 * agents));
      }
    }
  }

  @Test
  void waitsForASlowLeakFromAFastCycle() {
    for (double leak : new double[] {1e-3, 1e-6, 1e-9, 1e-12}) {
      assertThat(steady(leaking(leak), MIN).value("Gone")).isCloseTo(100, within(1e-4));
    }
  }

  @Test
  void givesNoValueWhenALeakIsTooSlowToFollow() {
    assertThat(refusal(leaking(1e-40), MIN).reason()).isEqualTo(Reason.DRIFTS);
  }

  @Test
  void doesNotWaitForASlowTransitionThatFastOnesBypass() {
    Model ring =
        Fepa.atom(
            "A",
            a ->
                a.on("a", 0.7, "B")
                    .on("skip", 1e-40, "C")
                    .state("B")
                    .on("b", 1.3, "C")
                    .state("C")
                    .on("c", 0.3, "A"));

    assertThat(steady(ring, MIN).value(Measure.throughput("b")))
        .isCloseTo(1 / (1 / 0.7 + 1 / 1.3 + 1 / 0.3), within(1e-8));
  }

  @Test
  void waitsForAgentsToCrossABarrier() {
    Model wells =
        Fepa.atom(
            "Left",
            a ->
                a.on("up", 1e-4, "Slope")
                    .state("Slope")
                    .on("up", 1e-4, "Top")
                    .on("down", 1, "Left")
                    .state("Top")
                    .on("down", 1, "Slope")
                    .on("down", 1, "Right")
                    .state("Right")
                    .on("up", 1e-8, "Top"));

    // Detailed balance gives the weights 1, 1e-4, 1e-8 and 1.
    assertThat(steady(wells, MIN).value("Right")).isCloseTo(1 / (2 + 1e-4 + 1e-8), within(1e-7));
  }

  @Test
  void followsATinySeedToTheEndemicState() {
    assertThat(steady(epidemic(2, 1e9, 1e-3), MASS_ACTION).value("I")).isCloseTo(5e8, within(1.0));
  }

  @Test
  void anEpidemicWithoutASeedNeverStarts() {
    assertThat(steady(epidemic(2, 100, 0), MASS_ACTION).value("I")).isZero();
  }

  @Test
  void findsALimitThatIsApproachedOnlyAsOneOverT() {
    assertThat(steady(epidemic(1, 128, 16), MASS_ACTION).value("I")).isCloseTo(0, within(1e-6));
  }

  @Test
  void givesNoValueWhenASeedIsTooSmallToFollow() {
    NoSteadyStateException refusal = refusal(epidemic(2, 100, 1e-300), MASS_ACTION);

    assertThat(refusal.reason()).isEqualTo(Reason.UNSTABLE);
    assertThat(refusal).hasMessageContaining("too small to follow");
  }

  @Test
  void reportsAnOscillationWithItsRange() {
    NoSteadyStateException refusal = refusal(chase(0), MASS_ACTION);

    assertThat(refusal.reason()).isEqualTo(Reason.OSCILLATES);
    // The orbit keeps the product of the three shares, so it turns where x (1 − x)² / 4 = 0.03.
    assertThat(refusal).hasMessageContainingAll("still oscillates between 0.177", "and 0.519");
    assertThat(refusal.time()).isPositive();
  }

  @Test
  void waitsForADampedOscillationToDie() {
    assertThat(steady(chase(0.003), MASS_ACTION).value("A0")).isCloseTo(1 / 3.0, within(1e-8));
  }

  @Test
  void aModelThatCannotMoveIsAtRest() {
    assertThat(steady(Fepa.atom("Stop", a -> {}).population(7), MIN).value("Stop")).isEqualTo(7);
  }

  @Property(tries = 25, seed = "1")
  void isAZeroOfTheLiteralFieldThatKeepsEachPopulation(@ForAll long seed) {
    Model model = RandomModels.model(new Random(seed));
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      SteadyState steady = steady(model, rho);
      double[] state = steady.columns().stream().mapToDouble(steady::value).toArray();

      assertThat(new Definitions(rho).field(model, state))
          .containsExactly(new double[state.length], within(1e-7));
      for (Atom atom : model.atoms()) {
        assertThat(steady.value(Measure.population(atom.states())))
            .isCloseTo(atom.totalPopulation(), within(1e-6 * atom.totalPopulation()));
      }
    }
  }

  @Test
  void reportsProgressAndStopsOnInterruption() {
    FluidOde ode = FluidOde.of(PaperModels.example1(3), MIN);
    List<Double> fractions = new ArrayList<>();
    ode.steadyState((task, fraction) -> fractions.add(fraction));
    assertThat(fractions).hasSizeGreaterThan(2).isSorted().startsWith(0.0).endsWith(1.0);

    assertThatThrownBy(() -> ode.steadyState((task, f) -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static SteadyState steady(Model model, Synchronisation rho) {
    return FluidOde.of(model, rho).steadyState();
  }

  private static NoSteadyStateException refusal(Model model, Synchronisation rho) {
    return catchThrowableOfType(NoSteadyStateException.class, () -> steady(model, rho));
  }

  private static Model leaking(double leak) {
    return Fepa.atom(
            "A",
            a -> a.on("a", 1, "B").state("B").on("b", 3, "A").on("c", leak, "Gone").state("Gone"))
        .population(100);
  }

  /** Two equal groups that infect each other, so that each follows I′ = r S I / N − I. */
  private static Model epidemic(double reproduction, double agents, double seed) {
    Atom group =
        Fepa.atom(
                "S",
                a ->
                    a.on("in", reproduction / agents, "I")
                        .state("I")
                        .on("out", 1, "I")
                        .on("heal", 1, "S"))
            .population(Map.of("S", agents - seed, "I", seed));
    Atom mirror =
        Fepa.atom(
                "S2",
                a ->
                    a.on("out", reproduction / agents, "I2")
                        .state("I2")
                        .on("in", 1, "I2")
                        .on("heal", 1, "S2"))
            .population(Map.of("S2", agents - seed, "I2", seed));
    return group.par(mirror, "in", "out");
  }

  /**
   * Rock, paper, scissors between two equal groups. The orbits are closed, unless mutation draws
   * them to the centre.
   */
  private static Model chase(double mutation) {
    List<String> shared = List.of("A0", "A1", "A2", "B0", "B1", "B2");
    return players("A", "B", mutation).par(players("B", "A", mutation), shared);
  }

  /** Each state shows itself by an action of its own name, and yields to the rival's next one. */
  private static Model players(String own, String rival, double mutation) {
    return Fepa.atom(
            own + 0,
            a -> {
              for (int i = 0; i < 3; i++) {
                int next = (i + 1) % 3;
                (i == 0 ? a : a.state(own + i))
                    .on(own + i, 1, own + i)
                    .on(rival + next, 1, own + next)
                    .on("mutate", mutation, own + next);
              }
            })
        .withInitialPopulations(new double[] {0.5, 0.3, 0.2});
  }
}
