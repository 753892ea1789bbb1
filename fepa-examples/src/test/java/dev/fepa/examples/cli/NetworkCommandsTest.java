package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkCommandsTest {
  /** Two forms of a substrate that decay alike, into one product. */
  private static final String DECAY =
      """
      begin model decay
       begin parameters
        k = 2
       end parameters
       begin init
        A = 3
        B = 5
        P
       end init
       begin reactions
        A -> P , k [first]
        B -> P , k
       end reactions
       begin views
        made = P
       end views
      end model
      """;

  private static final double MADE = 8 * (1 - Math.exp(-2));

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeNetwork() throws IOException {
    file = Files.writeString(folder.resolve("network.txt"), DECAY);
  }

  @Test
  void theColumnsAreObservablesUnlessSpeciesAreAskedFor() {
    assertThat(Run.ok("check ?", file).out()).contains("2 reactions, 1 observable, 3 ODEs");
    assertThat(Run.ok("solve ? --until 1", file).column("made")[100]).isCloseTo(MADE, within(1e-6));
    assertThat(Run.ok("solve ? --species --throughput", file).cells(0))
        .containsExactly("t", "A", "B", "P", "throughput(first)", "throughput(B -> P)");
    assertThat(Run.ok("steady ? --only P --method chain", file).value("P"))
        .isCloseTo(8, within(1e-9));
  }

  @Test
  void aLumpedNetworkIsSavedAndSolvesAlike() {
    Path small = folder.resolve("small.ode");

    assertThat(Run.ok("lump ? --until 1 --out ?", file, small).out())
        .contains("3 ODEs to 2, exactly", "estimated");
    assertThat(Run.ok("solve ? --until 1", small).column("made")[100])
        .isCloseTo(MADE, within(1e-6));
    assertThat(Run.ok("solve ? --lump forward --species", file).err())
        .contains("A is the sum of 2 states");
  }

  @Test
  void convertWarnsIfItCannotKeepParameters() throws IOException {
    Path hidden =
        Run.model(
            folder,
            "n = 2; P = (a, 1).P; Q = (a, T).Q; (P[n] <a> Q[1])/<a> || (P[7] <a> Q[1])/<a>");
    assertThat(Run.ok("convert ? ?", hidden, folder.resolve("OUT.PEPA")).err())
        .contains("has no parameters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"convert ? ?", "lump ? --out ?"})
  void savingWarnsOfAFormulaThatErodeLacks(String call) throws IOException {
    Path saved = folder.resolve("saved.ode");
    assertThat(Run.ok(call, file, saved).err()).doesNotContain("ERODE");

    Files.writeString(file, DECAY.replace("k = 2", "k = ln(2)"));
    assertThat(Run.ok(call, file, saved).err())
        .containsOnlyOnce("ERODE cannot, since its formulas have no ln");
  }

  /** A′ = −A²/V from 10, so A(1) = 10V / (V + 10). */
  @Test
  void aVolumeThatOnlyACommentNamesCanBeSetAndHasASensitivity() throws IOException {
    Files.writeString(
        file,
        """
        begin parameters
        1 k 1
        2 V 10
        end parameters
        begin species
        1 A 10
        2 B 10
        end species
        begin reactions
        1 1,2 0 0.1*k #bind unit_conversion=1/V
        end reactions
        """);
    String call = "solve ? --until 1 --step 1 ";
    assertThat(Run.ok(call + "--set V=20", file).column("A")[1]).isCloseTo(20 / 3.0, within(1e-6));
    assertThat(Run.ok(call + "--sensitivity V", file).column("d(A)/d(V)")[1])
        .isCloseTo(0.25, within(1e-6));
  }

  @Test
  void convertKeepsParameters() throws IOException {
    Path ode = folder.resolve("copy.ode");
    Path sbml = folder.resolve("copy.xml");
    Path pepa = folder.resolve("copy.pepa");
    assertThat(Run.ok("convert ? ?", file, ode).out()).isEmpty();
    Run.ok("convert ? ?", file, sbml);
    Run.ok("convert ? ?", Run.CLIENTS, pepa);

    assertThat(Run.ok("solve ? --until 2 --set k=1", ode).column("made")[100])
        .isCloseTo(MADE, within(1e-6));
    assertThat(Files.readString(sbml)).contains("<sbml");
    assertThat(Run.ok("steady ? --set servers=50", pepa).out())
        .isEqualTo(Run.ok("steady ? --set servers=50", Run.CLIENTS).out());
  }

  @ParameterizedTest
  @CsvSource({
    "solve ? --sync min, follows mass action",
    "solve ? --lump ofl, merges atoms",
    "convert ? out.pepa, no PEPA model"
  })
  void whatOnlyAModelHasIsRefused(String call, String reason) {
    Run run = Run.of(call, file);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }
}
