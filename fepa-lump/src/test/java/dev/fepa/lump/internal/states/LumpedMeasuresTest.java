package dev.fepa.lump.internal.states;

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

import com.google.common.base.Splitter;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.testing.EquationReader;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class LumpedMeasuresTest {
  private static final SolveOptions BRIEFLY = SolveOptions.until(0.5).step(0.5).tolerance(1e-10);
  private static final Pattern ADVICE = Pattern.compile("Keep (.*?)( and \\d+ more.*)? when");

  /** Two cycles that differ only in what their actions are called. */
  private static final Model TWINS =
      cycle("P", "read", 2, "rest", 3)
          .population(10)
          .par(cycle("Q", "write", 2, "rest", 3).population(30));

  @Property(tries = 400, seed = "1")
  void aMeasureIsRightOrIsRefusedWithAdviceThatWorks(@ForAll long seed, @ForAll LumpingKind kind) {
    Random random = new Random(seed);
    Model model = new UntidyModels(random).model();
    Synchronisation rho = RandomModels.SYNCHRONISATIONS.get(random.nextInt(3));
    Measure measure = randomMeasure(random, model);
    double expected = last(FluidOde.of(model, rho), measure);

    Lumping lumping = Lumping.of(kind);
    LumpedSystem lumped = lumping.lump(model, rho);
    String outcome = lumped.getDimension() < model.states().size() ? "given" : "nothing lumps";
    for (List<String> keep = advice(lumped, measure);
        !keep.isEmpty();
        keep = advice(lumped, measure)) {
      assertThat(kind).isNotIn(LumpingKind.EFL, LumpingKind.BACKWARD);
      int columns = lumped.columns().size();
      lumping = lumping.keep(keep);
      lumped = lumping.lump(model, rho);
      assertThat(lumped.columns()).hasSizeGreaterThan(columns);
      outcome = "refused";
    }

    assertThat(last(lumped, measure)).isCloseTo(expected, within(1e-6 * (1 + expected)));
    Statistics.collect(outcome);
    Statistics.coverage(
        coverage -> {
          coverage.check("given").count(count -> count > 100);
          coverage.check("refused").count(count -> count > 30);
        });
  }

  @Property(tries = 200, seed = "1")
  void theTextOfALumpedSystemIsItsField(@ForAll long seed, @ForAll LumpingKind kind) {
    Model model = new UntidyModels(new Random(seed)).model();
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      LumpedSystem lumped = Lumping.of(kind).lump(model, rho);
      double[] expected = lumped.computeDerivatives(0, lumped.initialState());
      double[] read =
          new EquationReader(lumped.equations(), rho).initialDerivatives(lumped.variables());

      assertThat(read).containsExactly(expected, within(1e-7));
    }
  }

  @Test
  void forwardLumpingLosesOnlyTheActionsThatItConfuses() {
    SteadyState sums = Lumping.forward().lump(TWINS, MIN).steadyState();

    assertThat(sums.columns()).containsExactly("P", "P'");
    assertThat(sums.value("P")).isCloseTo(24, within(1e-7));
    assertThat(sums.values(List.of(throughput("rest"), utilisation("P", "Q"))))
        .containsExactly(new double[] {48, 0.6}, within(1e-7));
    assertThat(sums.value(responseTime("P'", "Q'"))).isCloseTo(1 / 3.0, within(1e-8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sums.value(throughput("write")))
        .withMessageContainingAll("throughput(write)", "Keep Q when lumping");
  }

  @Test
  void theStateThatNamesASumDoesNotStandForIt() {
    SteadyState sums = Lumping.forward().lump(TWINS, MIN).steadyState();

    for (Measure ofP : List.of(population("P"), utilisation("P"), responseTime("P"))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sums.value(ofP))
          .withMessageContaining("Keep P when lumping");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sums.value("Q"))
        .withMessageContaining("lumped into the sum named P");
  }

  @Test
  void aRefusalStaysShort() {
    SteadyState sums = Lumping.ordinary().lump(PaperModels.example1(100), MIN).steadyState();
    Measure half = population(IntStream.rangeClosed(1, 50).mapToObj(d -> "P" + d).toList());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> sums.value(half))
        .withMessageContainingAll("P8 and 42 more)", "P8 and 42 more when lumping");
  }

  @Test
  void backwardLumpingStillTellsActionsApart() {
    LumpedSystem lumped = Lumping.backward().lump(TWINS.withInitialPopulation("Q", 10), MIN);
    List<Measure> measures = List.of(throughput("read"), throughput("write"), throughput("rest"));

    assertThat(lumped.getDimension()).isEqualTo(2);
    assertThat(lumped.steadyState().values(measures))
        .containsExactly(new double[] {12, 12, 24}, within(1e-7));
  }

  @Test
  void afterANearLumpingAMeasureIsThatOfThePerturbedModel() {
    Model model = PaperModels.section5(6, 0.02);
    List<Measure> measures = List.of(throughput("alpha"), throughput("beta"), utilisation("Q"));
    for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.exact().delta(5))) {
      LumpedSystem lumped = lumping.epsilon(0.1).lump(model, MASS_ACTION);
      FluidOde perturbed = FluidOde.of(lumped.perturbedModel(), MASS_ACTION);

      assertThat(lumped.getDimension()).isEqualTo(4);
      assertThat(lumped.steadyState().values(measures))
          .containsExactly(perturbed.steadyState().values(measures), within(1e-6));
    }
  }

  private static Measure randomMeasure(Random random, Model model) {
    List<String> actions = new ArrayList<>(model.actions());
    String action = actions.get(random.nextInt(actions.size()));
    List<String> states =
        random.ints(3, 0, model.states().size()).mapToObj(model.states()::get).toList();
    return switch (random.nextInt(4)) {
      case 0 -> population(states);
      case 1 -> throughput(action, states);
      default -> throughput(action);
    };
  }

  private static double last(FluidSystem system, Measure measure) {
    return system.measure(BRIEFLY, List.of(measure)).last(measure.toString());
  }

  /** The states that a refusal says to keep, or none if the measure is given. */
  private static List<String> advice(FluidSystem system, Measure measure) {
    try {
      system.measure(SolveOptions.until(0), List.of(measure));
      return List.of();
    } catch (IllegalArgumentException refusal) {
      Matcher advice = ADVICE.matcher(refusal.getMessage());
      assertThat(advice.find()).as(refusal.getMessage()).isTrue();
      return Splitter.on(", ").splitToList(advice.group(1));
    }
  }
}
