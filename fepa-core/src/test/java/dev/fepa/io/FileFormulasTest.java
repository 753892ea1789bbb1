package dev.fepa.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.FormulaParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormulasTest {
  private static String ode(String parameters, String init) {
    return "begin model m\nbegin parameters\n%s\nend parameters\nbegin init\n%s\nend init\n"
            .formatted(parameters, init)
        + "begin reactions\nA -> B , 1\nend reactions\nend model";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(a)",
        "a < b",
        "a <= b",
        "b > a >= 1",
        "a || b",
        "(a || 0) + 1",
        "a < b && !(a ~= 2) || 0",
        "if(a < b, a**2, 0/0)",
        "(a < b) * _pi",
        "sum(a, b, 1) + sec(a - b)",
        "piecewise(1, a == b, log2(a))"
      })
  void everyFileAndBuilderHasTheSameLanguage(String text) {
    double value = FormulaParser.parseText(text).value(name -> name.equals("a") ? 2 : 3);
    ModelFile file =
        ModelFile.parse("a = 2; b = 3; r = %1$s; P = (go, %1$s).P; P[%1$s]".formatted(text));
    Model built =
        Fepa.atom(
            "P",
            p ->
                p.parameter("a", 2)
                    .parameter("b", 3)
                    .parameter("r", text)
                    .population(text)
                    .on("go", text, "P"));

    assertThat(file.parameters()).containsEntry("r", value);
    assertThat(file.model(Synchronisation.MIN)).isEqualTo(built).hasToString(built.toString());
    assertThat(ModelFile.parse(built.toString()).model(Synchronisation.MIN))
        .hasToString(built.toString());
    assertThat(ModelFile.parse(built.toString()).parameters()).containsEntry("r", value);
    assertThat(NetworkFile.parse(ode("a = 2\nb = 3\nr = " + text, "A B")).parameters())
        .containsEntry("r", value);
  }

  @Test
  void namesAndCommentsKeepTheirMeaning() {
    assertThat(ModelFile.parse("%r = exp(1);\n%r = 2;\nP = (a, r).P; P").parameters())
        .containsEntry("r", 2.0);
    assertThat(ModelFile.parse("floor = 2; P = (a, r).P; r = floor\n(P || P)").parameters())
        .containsEntry("r", 2.0);
    assertThat(NetworkFile.parse(ode("floor = 2", "A = floor ( \"A()\" )\nB")).network().toString())
        .contains("A = floor\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r = 50%\nP = (a, r).P; P",
        "r = 7 % 2\nP = (a, r).P; P",
        "P = (a, 50%\n).P; P",
        "%r = 50%;\nP = (a, r).P; P"
      })
  void aPercentSignDrawsAWarning(String text) {
    assertThat(ModelFile.parse(text).warnings()).singleElement().asString().contains("50% as 0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-2^2", "2^3^2", "min(1,5, 3)", "avg(3, 1,5)"})
  void aDoubtfulFormulaDrawsAWarningAndIsSavedWithoutDoubt(String text) {
    NetworkFile file = NetworkFile.parse(ode("r = " + text, "A B"));
    String net =
        "begin parameters\n1 r %s\nend parameters\nbegin species\n1 A() 1\nend species\n"
                .formatted(text)
            + "begin reactions\n1 1 0 1\nend reactions";

    assertThat(file.warnings()).hasSize(1);
    assertThat(NetworkFile.parse(net).warnings()).hasSize(1);
    assertThat(NetworkFile.parse(file.network().toString()).warnings()).isEmpty();
  }

  @Test
  void keywordsOfErodeAreSavedUnderAliases(@TempDir Path folder) throws IOException {
    ReactionNetwork network =
        NetworkFile.parse(ode("N = 100\nN_ = ln(2)", "A = N\nB\nQ = N_")).network();
    Path path = folder.resolve("saved.ode");
    NetworkFile.write(network, path);

    assertThat(Files.readString(path)).contains("N__ = 100", "A = N__", "Q_ = N_\n");
    assertThat(NetworkFile.read(path).network()).isEqualTo(network);
    assertThat(NetworkFile.warningsOnWriting(network)).singleElement().asString().endsWith("no ln");
  }
}
