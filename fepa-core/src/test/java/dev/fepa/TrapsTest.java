package dev.fepa;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.io.ModelFile;
import dev.fepa.testing.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrapsTest {
  private static final String ENZYME =
      """
      S = (bind, 0.01).C; C = (unbind, 1).S + (cat, 0.5).P; P = Stop;
      E = (bind, 1).EB; EB = (unbind, T).E + (cat, T).E;
      """;
  private static final String SIR =
      "S = (infect, 0.0005).I; I = (infect, 1).I + (recover, 0.2).R; R = Stop;";

  private static List<String> warnings(String text, Synchronisation rho) {
    return ModelFile.parse(text).warnings(rho);
  }

  @Test
  void theEnzymeWarnsUnderMassActionAlone() {
    String text = ENZYME + "S[1000] <bind, unbind, cat> E[50]";
    assertThat(warnings(text, MASS_ACTION))
        .singleElement()
        .asString()
        .contains("C and EB", "unbind and cat", "S + E -> C, C -> S + E, C -> P + E");
    assertThat(warnings(text, MIN)).isEmpty();
    assertThat(warnings(ENZYME + "E[50] <bind, unbind, cat> S[1000]", MASS_ACTION)).hasSize(1);
  }

  @Test
  void anEnzymeWithTwoSubstratesAndAnInnerStepWarnsOfBoth() {
    String text =
        """
        A = (a, 1).A1; A1 = (turn, 1).A2; A2 = (freeA, 1).A; B = (b, 1).B1; B1 = (freeB, 1).B;
        E = (a, 1).Busy + (b, 1).Busy; Busy = (freeA, 1).E + (freeB, 1).E;
        (A[10] || B[10]) <a, b, freeA, freeB> E[5]
        """;
    assertThat(warnings(text, MASS_ACTION)).hasSize(2);
  }

  @Test
  void theEpidemicWarnsUnderEitherSynchronisation() {
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      for (String system : List.of("S[990] <infect> I[10]", "I[10] <infect> S[990]")) {
        assertThat(warnings(SIR + system, rho))
            .singleElement()
            .asString()
            .contains("never pass it on", "S + I -> 2 I");
      }
    }
  }

  @Test
  void anEpidemicWithALatentStageAndItsOwnFirstCasesWarns() {
    String text =
        """
        S = (meet, 0.001).E; E = (onset, 1).I; I = (meet, 1).I + (heal, 0.2).R; R = (wane, 0.1).S;
        First = (meet, 1).First + (heal, 0.2).Done; Done = Stop;
        S[990] <meet> First[10]
        """;
    assertThat(warnings(text, MASS_ACTION)).singleElement().asString().contains("S + I -> E + I");
  }

  @Test
  void soundModelsOfTheSameShapeDoNot() {
    String lossyBuffer =
        """
        Empty = (put, 1).Full; Full = (put, 1).Full + (get, 2).Empty; Source = (put, 1).Source;
        Empty[5] <put> Source[3]
        """;
    String vectorBorne =
        """
        Well = (bite, 1).Ill; Ill = (feed, 1).Ill + (heal, 1).Well;
        Clean = (feed, 1).Carrier; Carrier = (bite, 1).Carrier + (die, 1).Clean;
        Well[100] <bite, feed> Carrier[10]
        """;
    String partsFreely =
        """
        Client = (ask, 1).Thinking; Thinking = (think, 1).Client;
        Idle = (ask, 1).Busy; Busy = (reset, 1).Idle;
        Client[10] <ask> Idle[2]
        """;
    for (String text : List.of(lossyBuffer, vectorBorne, partsFreely)) {
      assertThat(warnings(text, MIN)).isEmpty();
      assertThat(warnings(text, MASS_ACTION)).isEmpty();
    }
  }

  @Test
  void noPublicModelGetsAnAlarmUnderMin() throws IOException {
    for (Corpus.Entry entry : Corpus.withReference()) {
      ModelFile file = ModelFile.read(entry.path());
      assertThat(file.warnings(MIN)).as(entry.name()).isEqualTo(file.warnings());
    }
  }

  @Test
  void aFileSavedForOneSynchronisationWarnsUnderAnother(@TempDir Path folder) throws IOException {
    Model model = Fepa.atom("P", a -> a.on("a", 1, "P"));
    Path path = folder.resolve("lumped.pepa");
    ModelFile.write(model, MASS_ACTION, path);
    ModelFile file = ModelFile.read(path);

    assertThat(file.model(MASS_ACTION)).isEqualTo(model);
    assertThat(file.warnings(MASS_ACTION)).isEmpty();
    assertThat(file.warnings(MIN))
        .singleElement()
        .asString()
        .contains("lumped.pepa:1:1: ", "under min", "--sync mass-action");
  }
}
