package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.examples.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "check", "solve", "steady", "lump"})
  void theExampleInEachHelpRuns(String command) {
    String help = Run.ok(command + " --help").out();
    String example = help.substring(help.indexOf("Example:")).lines().toList().get(1);
    assertThat(example).startsWith("  ./fepa " + command);
    assertThat(Run.ok(example.replace("./fepa", "").replace("fepa-examples/", "")).out())
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\"|Name a command",
        "slove ?|slove",
        "solve|FILE",
        "solve ? --untill 3|--untill",
        "solve ? --until -1|--until: ",
        "solve ? --until NaN|'NaN' is not a number",
        "solve ? --until 1,5|'1,5' is not a number",
        "solve ? --until 1e999|too large",
        "solve ? --set servers=1e-999|too small",
        "solve ? --step 0|--step: ",
        "solve ? --tolerance 1|--tolerance: ",
        "solve ? --sync max|min or mass-action",
        "solve ? --set servers|NAME=VALUE",
        "solve ? --set servers=2d|'2d' is not a number",
        "solve ? --set sevrers=2|sevrers",
        "solve ? --only Nobody|Nobody",
        "solve ? --lump ofl --keep Nobody|Nobody",
        "solve ? --lump ofl --epsilon 5% --only Client2|lumped into",
        "solve ? --lump all|efl, ofl, forward",
        "solve ? --epsilon 1|--epsilon needs --lump",
        "solve ? --lump forward --delta 1|--delta needs --lump",
        "solve ? --lump ofl --epsilon -1|negative",
        "solve ? --lump ofl --delta 1|--delta needs --lump efl",
        "solve ? --lump efl --delta 1%|number of agents",
        "solve ? --lump ofl --max-error 1|percentage",
        "solve ? --keep Idle|--keep needs --lump",
        "solve ? --bounds|--bounds needs --lump",
        "solve ? --lump forward --members|--members needs --lump ofl",
        "solve ? --plot plot.gif|.png or .svg",
        "solve ? --plot nowhere/plot.png|no folder",
        "steady ? --lump ofl --max-error 1%|steady state",
        "lump ? --max-error 1%|--max-error needs --until",
        "lump ? --kind efl --out small.pepa|--out needs --kind ofl",
        "lump ? --out models|is a folder"
      })
  void aWrongCallExitsWith2(String call, String message) {
    Run run = Run.of(call, Run.CLIENTS);
    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message, "--help").doesNotContain("Exception");
  }

  @Test
  void aBadModelExitsWith1AndItsPlace() throws Exception {
    Path file = Run.model(folder, "P = (a, 1).P;\nQ = (b, rate).Q;\nP || Q");
    Run run = Run.of("check ?", file);
    assertThat(run.code()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith(file + ":2:9: ").contains("rate").doesNotContain("Exception");
  }

  @Test
  void aFileThatCannotBeReadIsNamed() {
    for (Path file : new Path[] {folder.resolve("missing.pepa"), folder}) {
      Run run = Run.of("check ?", file);
      assertThat(run.code()).isOne();
      assertThat(run.err()).contains(file + ":").doesNotContain("Exception");
    }
  }

  @Test
  void checkCountsAndWarns() throws Exception {
    Path file = Run.model(folder, "P = (a, 1).P1; P1 = (b, 2).P; X = (c, 1).X; P <a> X");
    Run run = Run.ok("check ? --equations", file);
    assertThat(run.lines().get(0)).isEqualTo(file + ": 2 atoms, 3 actions, 3 transitions, 3 ODEs");
    assertThat(run.out()).contains("V[P1]");
    assertThat(run.err()).contains("warning");
  }

  @Test
  void aFullDiskIsAFailure() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(full, err, false, System::nanoTime);
    assertThat(Main.run(terminal, "check", Run.CLIENTS.toString())).isOne();
    assertThat(err.toString(UTF_8)).contains("standard output: No space left");
  }

  @Test
  void theVersionIsThatOfTheBuild() {
    assertThat(Run.ok("--version").out()).matches("fepa \\d+\\.\\d+\\.\\d+\\S*\n");
  }
}
