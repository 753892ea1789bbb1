package dev.fepa.io;

import static dev.fepa.Parameter.named;
import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.io.Texts.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.io.internal.SynchronisationNote;
import dev.fepa.testing.Trials;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The judge of a model's parameters is its file, read again with overrides. */
class FileParametersTest {
  private static final List<String> NAMES = List.of("r", "s", "w", "n", "m");
  private static final String DEFINITIONS =
      """
      r = 1.5; s = 0.7; w = 2; n = 10; m = 3; both = max(r, s) + r ^ 2 / (1 + s); wait = w * T;
      P = (a, r).P1 + (a, both).P + (b, 0).P1; P1 = (c, s).(a, 3 * s).P;
      Q = (a, wait).Q1 + (a, T).Q; Q1 = (d, min(r, 2 * s)).Q + (a, T, 0.5 + w).Q;
      R = (a, s).R1; R1 = (e, -r + 2 * r).R;
      V = (a, w * infty).V;
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P[n] <a> Q[m]",
        "(P[n] || R[m + 1]) <a> (Q[2] || V)",
        "G{P[n] | P1[m] | P[2 * n] | R} <a> {Q[1] | Q1[m]}",
        "(P <a> Q)[n] || (P <a> R)[m] || (R <a> V)[2]",
        "G{(Q <a> V)[m] | R} <a> ((P <a> R) <a> Q)[n]",
        "(P[n] <a> Q[m])[2]",
        "(P[n] <a> Q)/<a> || (R[m] <a> V[5])/<a>"
      })
  void aModelFollowsItsParametersAsItsFileDoes(String system) {
    String text = DEFINITIONS + system;
    Random random = new Random(3);
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      Model model = ModelFile.parse(text).model(rho);
      for (int step = 0; step < Trials.count(4, 12); step++) {
        Map<String, Double> overrides = new HashMap<>();
        Map<Parameter, Double> values = new HashMap<>();
        for (String name : NAMES) {
          overrides.put(name, random.nextInt(4) == 0 ? 0 : 5 * random.nextDouble());
          values.put(named(name), overrides.get(name));
        }
        Model expected = ModelFile.parse(text, overrides).model(rho);
        String saved = model.toString();
        model = (step % 2 == 0 ? model : ModelFile.parse(text, overrides).model(rho)).with(values);
        assertThat(model).isEqualTo(expected);
        // Hidings side by side become one action in a saved file, with one capacity.
        if (!system.contains("/")) {
          assertThat(ModelFile.parse(saved, overrides).model(rho)).isEqualTo(expected);
        }
        ModelFile back = ModelFile.parse(model.toString());
        assertThat(List.of(back.model(MIN), back.model(MASS_ACTION))).containsOnly(model);
      }
    }
  }

  @Test
  void derivativesMatchCentralDifferences() {
    Model model = model(DEFINITIONS + "(P[n] || (P <a> R)[m]) <a> (Q[2] || V[m])");
    Parameter total = Parameter.rate("a", "P");
    Map<Parameter, Double> point =
        Map.of(
            named("r"),
            1.1,
            named("s"),
            0.9,
            named("w"),
            0.3,
            named("n"),
            8.0,
            total,
            9.0,
            Parameter.scale("a"),
            0.5,
            Parameter.population("P1"),
            2.0);
    Variation variation = ModelVariation.of(model);
    for (Parameter parameter : point.keySet()) {
      double[] above = numbers(variation, point, parameter, 1e-6);
      double[] below = numbers(variation, point, parameter, -1e-6);
      double[] slopes = all(variation.derivative(parameter, point));
      for (int i = 0; i < slopes.length; i++) {
        assertThat(slopes[i])
            .as("%s, entry %s", parameter, i)
            .isCloseTo((above[i] - below[i]) / 2e-6, within(1e-5));
      }
      assertThat(all(variation.derivative(parameter, Map.of())))
          .containsExactly(
              all(variation.derivative(parameter, Map.of(parameter, model.value(parameter)))),
              within(1e-9));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> variation.derivative(named("w"), Map.of(named("w"), 0)))
        .withMessageContaining("no finite derivative");
  }

  private static double[] numbers(
      Variation variation, Map<Parameter, Double> point, Parameter moved, double step) {
    Map<Parameter, Double> values = new HashMap<>(point);
    values.merge(moved, step, Double::sum);
    return all(variation.numbers(values));
  }

  private static double[] all(Variation.Numbers numbers) {
    return Doubles.concat(numbers.rates(), numbers.populations());
  }

  @Test
  void aNameThatCountsReplicasIsSetOnlyInTheFile() {
    Model model = model("k = 1; copies = 2 * k; r = 3; P = (a, r * copies).P; (P[r])[copies]");
    assertThat(model.parameters()).containsOnlyKeys("r");
    assertThat(model.with(named("r"), 5).rates()).containsExactly(10, 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.with(named("k"), 2))
        .withMessageContaining("number of replicas");
  }

  @Test
  void aFormulaThatWouldExplodeIsNotKept() {
    String chain =
        Texts.joined(60, " ", i -> "p" + (i + 1) + " = p" + i + " / 2 + p" + i + " / 2;");
    Model model =
        model(
            "w = 2; r = 1; huge = 1 / 0; p0 = w * T; "
                + chain
                + " P = (a, p60).P; Q = (a, min(r, huge)).Q; P <a> Q");
    assertThat(model.parameters()).containsOnlyKeys("r");
    assertThat(model.with(named("r"), 4).rates()).containsExactly(4, 4);
  }

  @Test
  void aScaleLeavesPassiveWeightsAlone() {
    ModelFile file = ModelFile.parse("P = (a, 4).P; Q = (a, T).Q; P[3] <a> Q");
    assertThat(file.model(MASS_ACTION).with(Parameter.scale("a"), 0.5).rates())
        .containsExactly(2, 1);
    assertThat(file.model(MIN).with(Parameter.scale("a"), 0.5).rates()).containsExactly(2, 6);
  }

  @Test
  void aPassiveAtomKeepsItsRateAwayFromItsPartners() {
    Model model = model("n = 1; P = (a, 4).P; Q = (a, T).Q; P[3] <a> Q[n]");
    assertThat(model.atomOf("Q").with(named("n"), 2).rates()).containsExactly(12);
    Model apart = model.atomOf("P").par(model.atomOf("Q"));
    assertThat(model(apart.toString())).isEqualTo(apart);
    assertThat(apart.toString())
        .startsWith("// Saved without its parameters, because a file would scale its passive");
  }

  @Test
  void savedPassiveRatesWarnUnderMassAction() {
    ModelFile saved =
        ModelFile.parse(model("n = 3; P = (a, 4).P; Q = (a, T).Q; P[n] <a> Q").toString());
    assertThat(saved.model(MASS_ACTION).with(named("n"), 5).rates()).containsExactly(4, 20);
    assertThat(saved.warnings(MIN)).isEmpty();
    assertThat(saved.warnings(MASS_ACTION)).singleElement().asString().contains("scaled for min");
  }

  @Test
  void aFileSaysThatAParameterHadTheNameOfAState() {
    Model clash = model("n = 3; P = (a, n).P; P").renamed(state -> "n");
    assertThat(clash.toString())
        .startsWith("// Saved without its parameters, because \"n\" is the name of a state too.");
    assertThat(model(clash.toString())).isEqualTo(clash);
  }

  @Test
  void theLineThatFixesPassiveRatesSurvivesOtherSpaces() {
    String model = "P = (a, 2).P; S = (a, infty).S; P[10] <a> S[4]";
    String line = "  " + SynchronisationNote.PASSIVE_FIXED.replace(' ', '\u00A0') + "\n";
    assertThat(ModelFile.parse(line + model).model(Synchronisation.MASS_ACTION))
        .isEqualTo(ModelFile.parse(model).model(Synchronisation.MIN))
        .isNotEqualTo(ModelFile.parse(model).model(Synchronisation.MASS_ACTION));
  }
}
