package dev.fepa.io;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.io.Texts.CYCLES;
import static dev.fepa.io.Texts.assertSameModel;
import static dev.fepa.io.Texts.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import dev.fepa.Fepa;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "P = (a, 2).Q; Q = (b, 1).P; P[3]",
        "P=(a,2.).Q;Q=(b,1).P;P[3];",
        "#P := (a, r).Q; # Q := (b, 1).P; r := 2; P[r + 1]",
        "P = (a, 2).Q\nQ = (b, 1).P\nP[3]",
        "P[n]; n = 3; P = (a, 2).Q; Q = (b, 1).P",
        "/* x */ P = (a, /**/ 2).Q; // y\n% z\nQ = (b, 1).P; P[3] // last",
        "\"P\" = (\"a\", \"the rate\").Q; Q = (b, 1).\"P\"; \"the rate\" = 2; (P)[3]",
        "P = ((a, 2).(Q)); Q = (b, 1).P + (c, 0).P; ((P[3]))",
        "%r = s + 1; %s = 1;\n%n = 3; // agents\n#P = (a, r).Q; #Q = (b, s).P; P[n]",
        "%r = 9;\n% r = the rate;\n%unused = what;\nr = 2; P = (a, r).Q; Q = (b, 1).P; P[3]",
        "T = 2; infty = 1; min = 3; P = (a, T).Q; Q = (b, infty).P; P[min]"
      })
  void allSpellOneModel(String text) {
    assertThat(model(text))
        .isEqualTo(Fepa.atom("P", a -> a.on("a", 2, "Q").state("Q").on("b", 1, "P")).population(3));
    assertThat(ModelFile.parse(text).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          .5; 0.5
          1e-3; 0.001
          1E+3; 1000
          3000000000; 3e9
          1 + 2 * 3; 7
          8 - 3 - 2; 3
          8 / 4 / 2; 1
          1 / 2; 0.5
          2 ^ 3 ^ 2; 512
          -2 ^ 2; -4
          2 ^ -1 * 6; 3
          3 - -2 * (1 + 1); 7
          min(1,5) + max(2, 7, 3); 8
          """)
  void expressionsFollowArithmetic(String expression, double value) {
    assertThat(ModelFile.parse("x = " + expression + "; Stop").parameters())
        .containsExactly(entry("x", value));
  }

  @Test
  void numbersAreCorrectlyRounded() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      long digits = random.nextLong() >>> (1 + random.nextInt(63));
      String number = BigDecimal.valueOf(digits, random.nextInt(20)).toPlainString();
      assertThat(model("Stop[" + number + "]").initialPopulation("Stop"))
          .isEqualTo(Double.parseDouble(number));
    }
  }

  @Test
  void namesMayBeInAnyScript() {
    String text = "λ = 1; Клиент = (请求, λ).P_1''; P_1'' = (a, 1).'A'; 'A' = (a, 1).स्थिति; ";
    assertThat(model(text + "स्थिति = (a, 1).𝒫; 𝒫 = Stop; Клиент").states())
        .containsExactly("Клиент", "P_1''", "'A'", "स्थिति", "𝒫");
  }

  @Test
  void noWordIsReserved() {
    String text = "T = (T, T).Stop; Stop = (min, 1).ODEs; ODEs = (infty, 1).T; Q = (T, 2).Q;";
    assertThat(model(text + "T <T> Q").transitions())
        .hasToString(
            "[T = (T, 2.0).Stop, Stop = (min, 1.0).ODEs, ODEs = (infty, 1.0).T, Q = (T, 2.0).Q]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          P <> Q; P || Q
          P <a> Q || R; (P <a> Q) || R
          P || Q <a> R; (P || Q) <a> R
          P <*> Q || R; P <a> (Q || R)
          P || Q <*> R; (P || Q) <a> R
          P <*> Q <*> R; P <a> (Q <a> R)
          (P <*> Q) || P <*> P; ((P <a> Q) || P) <a, b> P
          P/<a> <*> Q/<a>; P/<a> || Q/<a>
          (P <*> Q)/<a>; (P <a> Q)/{a}
          P <a> Q/<a, c>; P <a> (Q/{a, c})
          P[3][a, b]; P <a, b> P <a, b> P
          P[3, {a, b}]; P <a, b> P <a, b> P
          P[2]{a}; P <a> P
          P[2][]; P || P
          P[5][2]; P[5] || P[5]
          (P[9] <a> Q)[0.1 * 20]; (P[9] <a> Q) || (P[9] <a> Q)
          """)
  void systemsGroupAsInThePlugIn(String system, String expected) {
    assertSameModel(CYCLES + system, CYCLES + expected);
  }

  @Test
  void compositesMayBeNamed() {
    assertSameModel(CYCLES + "B = A; A = P <a> Q; B || A", CYCLES + "P <a> Q || (P <a> Q)");
  }

  @Test
  void analysesAreSkippedUnreadAndReported() {
    ModelFile file =
        ModelFile.parse(CYCLES + "$x = E[G:P] @ 2;\nG{P[2]}\nODEs(stopTime=1){ \" /* 1e999 }");
    assertThat(file.model(MIN)).isEqualTo(model(CYCLES + "G{P[2]}"));
    assertThat(file.warnings())
        .containsExactly(
            "<text>:4:1: Skipped this $ definition, which only GPAnalyser's analyses use",
            "<text>:6:1: Skipped the analyses and probes from ODEs to the end of the file");
  }

  @Test
  void overridesReachWhatDependsOnThem() {
    String text = "s = 2 * rate; rate = 1;\n%n = 5;\nP = (a, s).P; P[n]";
    ModelFile file = ModelFile.parse(text, Map.of("rate", 4.0, "n", 7.0));
    assertThat(file.parameters())
        .containsExactly(entry("s", 8.0), entry("rate", 4.0), entry("n", 7.0));
    assertThat(file.model(MIN)).isEqualTo(model("P = (a, 8).P; P[7]"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelFile.parse(text, Map.of("rat", 1.0)))
        .withMessageContaining("no parameter named rat. Did you mean rate?");
    assertThatIllegalArgumentException().isThrownBy(() -> ModelFile.parse(text, Map.of("P", 1.0)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelFile.parse(text, Map.of("rate", Double.NaN)))
        .withMessageContaining("rate must be finite");
  }

  @Test
  void doubtfulTextGetsAWarning() {
    assertThat(ModelFile.parse(CYCLES + "P <aa> Q").warnings())
        .containsExactly("<text>:4:3: No process has the action aa. Check its spelling");
    assertThat(ModelFile.parse("%T = 5;\nP = (a, T).P; P").warnings())
        .singleElement()
        .asString()
        .contains("makes T a number");
  }
}
