package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LumpCommandTest {
  private static final String PAIR =
      "r = 1; A = (a, 1).A1; A1 = (b, 2).A; B = (a, r).B1; B1 = (b, 2).B; A[10] || B[14]";

  @TempDir Path folder;

  @Test
  void jsonOfAnExactLumpingHasNoBound() throws Exception {
    assertThat(Run.ok("lump ? --kind ofl --until 1 --json", Run.model(folder, PAIR)).out())
        .isEqualTo(
            """
            {"kind": "ofl", "odes": 4, "lumpedOdes": 2, "exact": true, "epsilon": 0, "delta": 0, \
            "atomBlocks": [["A", "B"]], "stateBlocks": [["A", "B"], ["A1", "B1"]]}
            """);
  }

  @Test
  void jsonOfAnInexactLumpingHasTheLargestMovesAndTheBound() throws Exception {
    String call = "lump ? --set r=4 --kind efl --epsilon 2 --delta 2 --json";
    Path file = Run.model(folder, PAIR);
    assertThat(Run.ok(call, file).out())
        .contains("\"epsilon\": 1.75, \"delta\": 2,")
        .doesNotContain("log10");
    assertThat(Run.ok(call + " --until 1", file).out())
        .containsPattern("\"log10TheoremBound\": \\d");
  }

  @Test
  void withoutAKindAllAreCompared() throws Exception {
    Path file = Run.model(folder, PAIR);
    assertThat(Run.ok("lump ?", file).out())
        .containsPattern("efl +4 +yes .* every state")
        .containsPattern("ofl +2 +yes .* the sum of each block")
        .containsPattern("forward +2 ")
        .containsPattern("backward +4 ")
        .contains("ofl lumps 4 ODEs to 2, exactly", "2 atoms: A, B");
    assertThat(Run.ok("lump ? --delta 2 --json", file).out())
        .startsWith("{\"kind\": \"ofl\"")
        .contains("{\"efl\": 2, \"ofl\": 2, \"forward\": 2, \"backward\": 2, \"smallest\": 2}");
  }

  @Test
  void theSummaryGivesTheReductionTheResultAndTheBound() {
    assertThat(Run.ok("lump ? --kind ofl --epsilon 5% --until 100", Run.CLIENTS).out())
        .contains("ofl lumps 26 ODEs to 4", "12 atoms: Client1, ")
        .containsPattern("Client1 \\+ 11 more +\\d+\\.\\d+ +[\\d.e-]+ +[\\d.e-]+%")
        .containsPattern("until t = 100 by 10\\^\\d+");
  }

  @Test
  void adviceNamesOnlyAnEpsilonThatWouldDoBetter() throws Exception {
    assertThat(Run.ok("lump ?", Run.CLIENTS).out()).contains("Nothing lumps", "at 1%", "4 at 5%");
    assertThat(Run.ok("lump ? --epsilon 2%", Run.CLIENTS).out()).contains("fall to 4 at 5%");
    assertThat(Run.ok("lump ? --epsilon 50%", Run.model(folder, "P = (a, 1).P; P")).out())
        .contains("No --epsilon up to 50%");
  }

  @Test
  void theLargestMoveIsRoundedUp() throws Exception {
    Path file = Run.model(folder, PAIR);
    assertThat(Run.ok("lump ? --set r=2.06 --kind ofl --epsilon 1", file).out())
        .contains("rates by up to 0.619.");
    assertThat(Run.ok("lump ? --set r=1.12 --kind ofl --epsilon 1", file).out())
        .contains("rates by up to 0.07.");
  }

  @Test
  void aFailureToSaveDoesNotCallTheOutputIncomplete() throws Exception {
    Path out = folder.resolve("m".repeat(1000));
    Run run = Run.of("lump ? --out ?", Run.model(folder, PAIR), out);
    assertThat(run.code()).isOne();
    assertThat(run.out()).contains("2 atoms: A, B");
    assertThat(run.err()).contains(out + ": ").doesNotContain("incomplete");
  }

  @Test
  void theSavedModelHasTheLumpedSolution() throws Exception {
    Path out = Files.writeString(folder.resolve("small.pepa"), "old");
    Run.ok("lump ? --epsilon 5% --out ?", Run.CLIENTS, out);
    Run lumped = Run.ok("solve ? --until 3 --lump ofl --epsilon 5%", Run.CLIENTS);
    Run saved = Run.ok("solve ? --until 3", out);
    assertThat(saved.cells(0)).isEqualTo(lumped.cells(0));
    assertThat(saved.column("Client1")).containsExactly(lumped.column("Client1"), within(1e-3));
    assertThat(folder.toFile().list()).containsExactly("small.pepa");
  }

  @Test
  void aFailedRunLeavesTheSavedModel() throws Exception {
    Path out = Files.writeString(folder.resolve("small.pepa"), "old");
    assertThat(Run.of("lump ? --out ?", Run.model(folder, "P = (a, 1).Q; P"), out).code()).isOne();
    assertThat(out).hasContent("old");
  }

  @Test
  void aModelUnderMinIsSavedAsPepaWhateverAnOdeEndingSays() throws Exception {
    Path out = folder.resolve("small.ode");
    assertThat(Run.of("lump ? --epsilon 5% --out ?", Run.CLIENTS, out).err())
        .contains("writes PEPA");
    assertThat(ModelFile.read(out).model(Synchronisation.MIN).states()).hasSize(4);
  }
}
