package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UncertaintyTest {
  private static final Parameter K = Parameter.named("k");
  private static final Set<String> BEYOND_THE_BUDGET = Set.of("groups 0.1", "groups 0.3");

  static List<BandCase> cases() {
    return Trials.THOROUGH ? BandCase.all() : List.of(BandCase.sir(0.3));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void bandsAreTight(BandCase known) {
    Band band = known.band();
    System.out.printf(
        Locale.ROOT, "%s: at most %.3f times the true width%n", known, band.widthRatio());
    BandSoundnessTest.check(
        band, known.system().solve(known.options().tolerance(1e-12)), known.name());
    if (!BEYOND_THE_BUDGET.contains(known.name())) {
      assertThat(band.widthRatio()).isLessThanOrEqualTo(1.25);
    }
  }

  /** B = k t e^(−k t) is highest at k = 1/t, which no corner finds. */
  @Test
  void anExtremeWithinTheRange() {
    FullSystem chain =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.parameter("k", 1)
                        .species("A", 1)
                        .species("B", 0)
                        .reaction("A -> B", "k")
                        .reaction("B -> 0", "k")));
    Uncertainty rough = Uncertainty.of(K, 0.6, 1.9);
    SolveOptions options = SolveOptions.until(1).step(1);
    double lowest = 1.9 * Math.exp(-1.9);
    double slack = 0.1 * (1 / Math.E - lowest);
    Band band = rough.guarantee(chain, options);
    assertThat(band.high("B")[1]).isBetween(1 / Math.E, 1 / Math.E + slack);
    assertThat(band.low("B")[1]).isBetween(lowest - slack, lowest);
    assertThat(rough.estimate(chain, options).highest("B")[1]).isCloseTo(1 / Math.E, within(1e-4));
  }

  @Test
  void aFormulaMayReadAStateWhoseNameItMustQuote() {
    Model model =
        ModelFile.parse("k = 1; P = (a, k).P'; P' = (b, 1.0).P; P[10]").model(Synchronisation.MIN);
    Measure twice = Measure.formula("2 * population(P')").named("twice");
    Band band =
        Uncertainty.of(K, 0.01)
            .guarantee(
                FluidOde.of(model, Synchronisation.MIN),
                SolveOptions.until(1).step(1),
                List.of(twice));
    double truth = 10 * (1 - Math.exp(-2));
    assertThat(band.low("twice")[1]).isBetween(0.99 * truth, truth);
    assertThat(band.high("twice")[1]).isBetween(truth, 1.01 * truth);
  }

  @Test
  void threadsChangeNoBit() {
    BandCase sir = BandCase.sir(0.15);
    Band alone = sir.uncertainty().guarantee(sir.system(), sir.options().threads(1));
    assertThat(sir.band().high("I")).containsExactly(alone.high("I"));
  }

  @Test
  void theBandOfALumpingHoldsTheOriginalSolutions() {
    Model model =
        ModelFile.parse(
                "k = 1; P = (a, 1.0).P1; P1 = (b, k).P; Q = (a, 1.5).Q1; Q1 = (b, k).Q; P[5] <> Q[5]")
            .model(Synchronisation.MIN);
    LumpedSystem lumped = Lumping.ordinary().epsilon(0.5).lump(model, Synchronisation.MIN);
    Band band = Uncertainty.of(K, 0.001).guarantee(lumped, SolveOptions.until(30).step(30));
    assertThat(lumped.getDimension()).isEqualTo(2);
    assertThat(5 / 2.0 + 5 / 2.5).isBetween(band.low("P")[1], band.high("P")[1]);
    assertThat(band.solution().last("P")).isBetween(band.low("P")[1], band.high("P")[1]);
  }

  @Test
  void whatIsNotProvedIsRefusedButEstimated() {
    FullSystem jumping =
        ReactionOde.of(
            Fepa.network(
                n -> n.parameter("k", 1).species("A", 0).flux("0 -> A", "if(time < 1, k, 0)")));
    Uncertainty rough = Uncertainty.of(K, 0.5);
    SolveOptions options = SolveOptions.until(2).step(2);
    assertThatThrownBy(() -> rough.guarantee(jumping, options))
        .isInstanceOf(NoGuaranteeException.class)
        .hasMessageContaining("can jump");
    assertThat(rough.estimate(jumping, options.at(1.5, "A += 10")).highest("A")[1])
        .isCloseTo(11.5, within(1e-6));

    Model pair =
        ModelFile.parse("k = 1; P = (a, k).P1; P1 = (b, 1).P; Q = (a, 1).Q; P <a> Q")
            .model(Synchronisation.MIN);
    FullSystem own = FluidOde.of(pair, (a, b) -> a * b / (1 + a + b));
    assertThatThrownBy(() -> rough.guarantee(own, options))
        .isInstanceOf(NoGuaranteeException.class)
        .hasMessageContaining("neither min nor mass action");
  }

  /** No sampled value of k lies in these windows, so only the proof can notice them. */
  @Test
  void twoJumpsDoNotCancel() {
    for (String window :
        List.of(
            "(k > 0.31) - (k > 0.32)",
            "floor(k + 0.69) - floor(k + 0.68)",
            "if(k > 0.31, 1, 0) - if(k > 0.32, 1, 0)")) {
      FullSystem system =
          ReactionOde.of(
              Fepa.network(n -> n.parameter("k", 0.5).species("A", 0).flux("0 -> A", window)));
      assertThatThrownBy(() -> Uncertainty.of(K, 0, 1).guarantee(system, SolveOptions.until(1)))
          .isInstanceOf(NoGuaranteeException.class)
          .hasMessageContaining("can jump");
    }
  }

  @Test
  void aGuaranteeLastsOnTheKinkOfMin() throws IOException {
    String folder = System.getProperty("fepa.models", "");
    assumeTrue(Trials.THOROUGH && !folder.isEmpty());
    Model university =
        ModelFile.read(Path.of(folder, "plugin__euniversity.pepa")).model(Synchronisation.MIN);
    assertThat(Lumping.smallest().lump(university, Synchronisation.MIN).solve(40).largestError())
        .isLessThan(0.001);
  }
}
