package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.ode.Measure.population;
import static dev.fepa.ode.Measure.responseTime;
import static dev.fepa.ode.Measure.throughput;
import static dev.fepa.ode.Measure.utilisation;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@ThoroughTimes(5)
class MeasureTest {
  private static final FluidOde CYCLE =
      FluidOde.of(cycle("P", "go", 2, "back", 3).population(10), MIN);

  @Property(tries = 100, seed = "1")
  void ratesEqualTheLiteralDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = RandomModels.model(random);
    double[] populations = RandomModels.populations(random, model.states().size());
    Map<String, Double> named = Definitions.named(model, populations);
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      FluidOde ode = FluidOde.of(model, rho);
      Definitions paper = new Definitions(rho);
      for (String action : RandomModels.ACTIONS) {
        double apparent = paper.apparentRate(model, action, named);
        assertThat(ode.apparentRate(action, populations))
            .isCloseTo(apparent, within(1e-12 * apparent));
        for (String state : model.states()) {
          double component = paper.componentRate(model, action, named, state);
          assertThat(ode.componentRate(action, populations, state))
              .isCloseTo(component, within(1e-12 * component));
        }
      }
    }
  }

  @Test
  void followsTheClosedFormOverTime() {
    List<Measure> measures = List.of(throughput("go"), population("P", "P'"), utilisation("P'"));
    Trajectory measured = CYCLE.measure(SolveOptions.until(2).tolerance(1e-10), measures);

    assertThat(measured.columns())
        .containsExactly("throughput(go)", "population(P, P')", "utilisation(P')");
    for (double t : measured.times()) {
      double away = 4 * (1 - Math.exp(-5 * t));
      assertThat(measured.value("throughput(go)", t)).isCloseTo(2 * (10 - away), within(1e-7));
      assertThat(measured.value("population(P, P')", t)).isCloseTo(10, within(1e-7));
      assertThat(measured.value("utilisation(P')", t)).isCloseTo(away / 10, within(1e-8));
    }
  }

  @Test
  void streamsTheChosenColumnsAndThenTheMeasures() {
    List<double[]> rows = new ArrayList<>();
    CYCLE.stream(
        SolveOptions.until(1).step(0.5).only("P'"),
        List.of(throughput("back")),
        (time, row) -> rows.add(row.clone()));

    assertThat(rows).hasSize(3);
    double away = 4 * (1 - Math.exp(-5));
    assertThat(rows.get(2)).containsExactly(new double[] {away, 3 * away}, within(1e-5));
  }

  /** With N clients, think time Z and a bottleneck of capacity X, the response time is N/X − Z. */
  @Test
  void obeysTheResponseTimeLawOfASaturatedServer() {
    Model clients = cycle("Think", "ask", 0.1, "serve", 2).population(1000);
    Model servers = cycle("Ready", "serve", 2, "reset", 8).population(10);
    SteadyState steady = FluidOde.of(clients.par(servers, "serve"), MIN).steadyState();

    double capacity = 10 / (1 / 2.0 + 1 / 8.0);
    assertThat(steady.value(throughput("serve"))).isCloseTo(capacity, within(1e-7));
    assertThat(steady.value(responseTime("Think'"))).isCloseTo(1000 / capacity - 10, within(1e-6));
    assertThat(steady.value(utilisation("Ready'"))).isCloseTo(0.2, within(1e-8));
  }

  @Test
  void responseTimeSpansTheStagesAndRetriesOfAVisit() {
    Model job =
        Fepa.atom(
            "Out",
            a ->
                a.on("enter", 1, "First")
                    .state("First")
                    .on("step", 2, "Second")
                    .on("step", 7, "First")
                    .state("Second")
                    .on("step", 3, "Out")
                    .on("retry", 1, "First"));

    // A pass takes 1/2 + 1/4, and 3 passes in 4 are the last.
    assertThat(FluidOde.of(job, MIN).steadyState().value(responseTime("First", "Second")))
        .isCloseTo(1, within(1e-8));
  }

  @Test
  void independentPlacesAddUpAndBlockedOnesDoNot() {
    Model pair = loop("A", 2).par(loop("B", 3), "a").par(loop("C", 5), "a");
    Model blocked = loop("D", 100).par(cycle("E", "x", 1, "y", 1), "a");
    Model model = pair.par(blocked).par(loop("F", 7));
    List<Measure> measures =
        List.of(throughput("a"), throughput("a", List.of("B")), throughput("a", List.of("D")));

    assertThat(FluidOde.of(model, MIN).steadyState().values(measures))
        .containsExactly(new double[] {2 + 7, 2, 0}, within(1e-9));
    assertThat(FluidOde.of(model, MASS_ACTION).steadyState().values(measures))
        .containsExactly(new double[] {30 + 7, 30, 0}, within(1e-9));
  }

  @Test
  void usesTheRatesAndPopulationsThatReplacedTheCompiledOnes() {
    SteadyState steady =
        CYCLE
            .withRates(new double[] {1, 4})
            .withInitialPopulations(new double[] {30, 20})
            .steadyState();

    assertThat(steady.values(List.of(throughput("go"), utilisation("P"))))
        .containsExactly(new double[] {40, 0.8}, within(1e-7));
  }

  @Test
  void refusesResponseTimeWhereLittlesLawDoesNotHold() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CYCLE.measure(SolveOptions.until(1), List.of(responseTime("P"))))
        .withMessageContaining("only in a steady state");

    Model decay = Fepa.atom("Alive", a -> a.on("die", 1, "Dead").state("Dead"));
    SteadyState steady = FluidOde.of(decay, MIN).steadyState();
    for (String state : decay.states()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> steady.value(responseTime(state)))
          .withMessageContaining("no steady flow");
    }
  }

  @Test
  void namesWhatIsWrongWithAMeasure() {
    SteadyState empty = CYCLE.withInitialPopulations(new double[2]).steadyState();
    Map.of(
            throughput("og"), "action og",
            population("Q"), "no state named Q",
            utilisation("P"), "no agents")
        .forEach(
            (measure, cause) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> empty.value(measure))
                    .withMessageContaining(cause));
    assertThatIllegalArgumentException().isThrownBy(() -> population());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CYCLE.apparentRate("go", new double[] {1, -1}))
        .withMessageContaining("population of P'");
  }

  @Test
  void isAValueInWhichAStateCountsOnce() {
    assertThat(population("P", "Q", "P"))
        .isEqualTo(population("Q", "P"))
        .hasSameHashCodeAs(population("Q", "P"))
        .isNotEqualTo(utilisation("P", "Q"));
    assertThat(throughput("a", List.of("P", "Q"))).hasToString("throughput(a in P, Q)");
  }

  private static Model loop(String name, double rate) {
    return Fepa.atom(name, a -> a.on("a", rate, name));
  }
}
