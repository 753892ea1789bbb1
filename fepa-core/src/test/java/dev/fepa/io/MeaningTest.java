package dev.fepa.io;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.io.Texts.CYCLES;
import static dev.fepa.io.Texts.assertSameModel;
import static dev.fepa.io.Texts.model;
import static dev.fepa.io.Texts.system;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest {
  @Test
  void theStartComesFirstAndOtherStatesInTheOrderOfTheFile() {
    Model model = model("A = (a, 1).C; B = (a, 1).Stop + (a, 1).A; C = (a, 1).B; D = A; C[2.5]");
    assertThat(model.states()).containsExactly("C", "A", "B", "Stop");
    assertThat(model.initialPopulations()).containsExactly(2.5, 0, 0, 0);
  }

  @Test
  void unnamedStatesAreNumberedInTheirDefinition() {
    assertSameModel(
        "P = (a, 1).((b, 2).(c, 3).P + (d, 4).P) + (e, 5).(f, 6).P; P",
        """
        P = (a, 1)."P~1" + (e, 5)."P~3"; "P~1" = (b, 2)."P~2" + (d, 4).P;
        "P~2" = (c, 3).P; "P~3" = (f, 6).P; P
        """);
    assertThat(model(CYCLES + "(x, 1).P || (Q + R)[2]").atoms())
        .extracting(Atom::name)
        .containsExactly("System~1", "System~2");
  }

  @Test
  void aNameAsASummandLendsItsPrefixes() {
    assertSameModel(
        "A = B + (c, 3).A + B; B = C; C = (a, 1).B + stop; A",
        "A = (a, 1).B + (c, 3).A + (a, 1).B; B = (a, 1).B; A");
  }

  @Test
  void aZeroRateKeepsItsTarget() {
    Model model = model("P = (a, 0).Q; Q = (b, 1).P; P");
    assertThat(model.transitions()).containsExactly(new Transition("Q", "b", 1, "P"));
  }

  @Test
  void madeUpNamesPassOverThoseOfTheFile() {
    String text = "P = (a, 1).(\"a~1\", 1).P; \"P#2\" = Stop; \"P~1\" = Stop; ";
    Model model = model(text + "P || P/<a> || \"P#2\" || \"P~1\"");
    assertThat(model.states()).containsExactly("P", "P~2", "P#3", "P~2#2", "P#2", "P~1");
    assertThat(model.actions()).containsExactly("a", "a~1", "a~1'");
  }

  @Test
  void replicasEqualThoseOfTheDsl() {
    assertThat(model(CYCLES + "(P[100] <a> Q[5])[3]"))
        .isEqualTo(model(CYCLES + "P[100] <a> Q[5]").replicas(3));
  }

  @Test
  void membersThatShareStatesAreOneAtom() {
    Model model = model(CYCLES + "G{P1[2] | Q | P[3] | P1} <a> H{P[4]}");
    assertThat(system(model)).isEqualTo("{\"G:P1\"[3] | \"G:P\"[3]} || \"G:Q\" <a> \"H:P\"[4]");
    assertThat(model("A = (a, 1).C; B = (b, 1).C; C = Stop; G{A | B}").atoms()).hasSize(1);
  }

  @Test
  void aCountInAGroupIsOfTheWholeMember() {
    assertSameModel(CYCLES + "G{P <a> Q[7]}", CYCLES + "G{(P <a> Q)[7]}");
    assertThat(model(CYCLES + "G{P <a> Q[7] | P1 <a> Q[2]}").atoms())
        .extracting(Atom::totalPopulation)
        .containsExactly(9.0);
    assertThat(model(CYCLES + "G{P <a> Q[7] | P <> Q[2] | P/<b> <a> Q}").atoms()).hasSize(3);
  }

  @Test
  void aCooperationWithNoArrayInsideIsOneAgent() {
    Model model =
        model(
            """
            P = (a, 1).P + (a, 3).P1; P1 = (b, 5).P1;
            Q = (a, 2).Q1 + (c, T, 1).Q; Q1 = (b, T).Q1 + (b, T, 4).Q1;
            (P <a, b, c> Q)[10]
            """);
    assertThat(model.initialPopulations()).containsExactly(10, 0, 0);
    assertThat(model.transitions())
        .containsExactly(
            new Transition("P|Q", "a", 0.5, "P|Q1"),
            new Transition("P|Q", "a", 1.5, "P1|Q1"),
            new Transition("P1|Q1", "b", 1, "P1|Q1"),
            new Transition("P1|Q1", "b", 4, "P1|Q1"));
  }

  @Test
  void twoPassiveSidesOfAnAgentStayPassive() {
    ModelFile file =
        ModelFile.parse("P = (a, 2 * T).P; Q = (a, 3 * T).Q; R = (a, 7).R; (P <a> Q)[4] <a> R");
    assertThat(file.model(MASS_ACTION).rates()).containsExactly(2, 7);
  }

  @Test
  void nestedHidingsOfOneActionStayApart() {
    assertThat(system(model(CYCLES + "((P <a> Q)/<a> <a> R)/<a> <a> P")))
        .isEqualTo("P <\"a~2\"> Q <\"a~1\"> R <a> \"P#2\"");
    assertThat(model(CYCLES + "(((P <a> Q)/<a>)[2] <a> R)/<a>").actions())
        .contains("a~0", "a~1")
        .doesNotContain("a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3 * infty", "T * 3", "w * _", "T, w", "6 * T / 2", "passive + T"})
  void aPassiveWeightIsScaledPastAllActiveAgents(String rate) {
    ModelFile file =
        ModelFile.parse(
            """
            w = 3; passive = 2 * T;
            P = (a, 1).P1 + (a, 4).P; P1 = (a, 2).P; R = (a, 10).R;
            Q = (a, %s).Q1; Q1 = (a, T, 0.25).Q + (a, T, 0.25).Q1;
            (P[6] || R[2]) <a> Q[9]
            """
                .formatted(rate));
    double scale = (6 * 5 + 2 * 10) / 0.5;
    assertThat(file.model(MIN).atomOf("Q").rates())
        .containsExactly(3 * scale, 0.25 * scale, 0.25 * scale);
    assertThat(file.model(MASS_ACTION).atomOf("Q").rates()).containsExactly(3, 0.25, 0.25);
    assertThat(file.parameters()).containsOnlyKeys("w");
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"X", "X || P", "X <a> X", "X/<a> <a> P", "(P <a> Q) || X", "X <b> P"})
  void aPassiveActionWithNoActivePartnerNeverFires(String system) {
    ModelFile file = ModelFile.parse(CYCLES + "X = (a, infty).X;\n" + system);
    assertThat(file.model(MIN).atomOf("X").transitions()).isEmpty();
    assertThat(file.model(MASS_ACTION).atomOf("X").transitions()).isEmpty();
    assertThat(file.warnings()).singleElement().asString().startsWith("<text>:4:5: The passive");
  }

  @Test
  void aPartnerMayBeFarAboveAndIsFoundPerCopy() {
    Model model = model(CYCLES + "X = (a, infty).X; ((X <a> X) <b> Q) <a> P || X");
    assertThat(model.transitions())
        .extracting(Transition::source)
        .contains("X", "X#2")
        .doesNotContain("X#3");
  }
}
