package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinearCommandsTest {
  private static final Path RECEPTOR = Path.of("models", "receptor.ode");

  @Test
  void theSavedLumpingSolvesAsTheOriginalDoes(@TempDir Path folder) {
    String solve = "solve ? --until 1 --set b=0.2 --at 0.5:off=9";
    double[] full = Run.ok(solve, RECEPTOR).column("bound");
    assertThat(Run.ok(solve + " --lump linear", RECEPTOR).column("bound"))
        .containsExactly(full, within(1e-3));
    Path saved = folder.resolve("small.ode");
    Run.ok("lump ? --kind linear --out ?", RECEPTOR, saved);
    assertThat(Run.ok("check ?", saved).out()).contains("4 ODEs");
    assertThat(Run.ok(solve, saved).column("bound")).containsExactly(full, within(1e-3));
  }

  @Test
  void aSteadyStateHasTheSpeciesThatAreVariables() {
    assertThat(Run.ok("steady ? --lump linear --species", RECEPTOR).value("L"))
        .isCloseTo(Run.ok("steady ? --species", RECEPTOR).value("L"), within(1e-5));
    assertThat(Run.of("solve ? --lump linear --only R", RECEPTOR).err())
        .contains("does not preserve R");
  }

  @Test
  void theComparisonMentionsItOnlyIfItIsSmaller() {
    assertThat(Run.ok("lump ?", RECEPTOR).out()).contains("With --kind linear", "fall to 4.");
    assertThat(Run.ok("lump ? --keep RAB", RECEPTOR).out()).doesNotContain("linear");
    assertThat(Run.ok("lump ? --json", RECEPTOR).out()).doesNotContain("linear");
  }

  @Test
  void jsonHasTheWeights() {
    assertThat(Run.ok("lump ? --kind linear --json", RECEPTOR).out())
        .containsIgnoringWhitespaces("\"y2\": {\"R\": 1, \"RAB\": -1}");
  }

  @Test
  void whatDoesNotApplyIsRefused() {
    assertThat(Run.of("lump ? --kind linear", Run.CLIENTS).err())
        .contains("needs a reaction network");
    assertThat(Run.of("solve ? --lump linear --epsilon 1", RECEPTOR).err())
        .contains("--epsilon does not apply");
    assertThat(Run.of("solve ? --lump linear --delta 1", RECEPTOR).err()).contains("--delta needs");
  }
}
