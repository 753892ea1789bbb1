package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.examples.cli.output.Csv;
import dev.fepa.examples.cli.output.Json;
import dev.fepa.examples.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutputTest {
  private static final long SECOND = 1_000_000_000;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private long now;
  private final Terminal terminal = new Terminal(out, err, true, () -> now);

  @Test
  void csvQuotesNamesAndGuardsFormulas() {
    new Csv(terminal)
        .header(List.of("P'", "a,b", "a\"b", "=1", "+1", "-1", "@x", " =1", "'a", "a;=1", "=a\nb"));
    assertThat(printed())
        .isEqualTo("P',\"a,b\",\"a\"\"b\",'=1,'+1,'-1,'@x,' =1,''a,\"a;=1\",\"'=a\nb\"\n");
  }

  @Test
  void aPrintedErrorCoversTheRoundingOfItsValue() {
    new Csv(terminal)
        .number(200)
        .errorOf(200, 0)
        .number(1 + 0x1p-42)
        .errorOf(1 + 0x1p-42, 0)
        .endRow();
    assertThat(printed()).isEqualTo("200,0,1,2.27373675444e-13\n");
  }

  @Test
  void jsonEscapesNames() {
    assertThat(Json.of(Map.of("k", List.of("\"\\\n</é", 0.1 + 0.2, 1e-7, 3, true))))
        .isEqualTo("{\"k\": [\"\\\"\\\\\\u000a\\u003c/é\", 0.30000000000000004, 1e-7, 3, true]}");
  }

  @Test
  void textForPeopleHoldsNoControlCodes() {
    terminal.say("a\u001b[2Jb");
    assertThat(printed()).isEqualTo("a?[2Jb\n");
  }

  @Test
  void theBarWaitsAndIsErasedBeforeAMessage() {
    terminal.progress("solving", 0.1);
    now = SECOND;
    terminal.progress("solving", 0.5);
    terminal.progress("solving", 0.6);
    terminal.report("note");
    String bar = "[" + "#".repeat(15) + "-".repeat(15) + "] 50% solving";
    assertThat(err.toString(UTF_8))
        .isEqualToNormalizingNewlines("\r" + bar + "\r" + " ".repeat(bar.length()) + "\rnote\n");
  }

  @Test
  void thereIsNoBarWithoutATerminal() {
    Terminal piped = new Terminal(out, err, false, () -> now);
    now = SECOND;
    piped.progress("solving", 0.5);
    assertThat(err.size()).isZero();
  }

  @Test
  void aFailureAfterSomeRowsSaysThatTheyAreIncomplete() {
    terminal.println("0".repeat(100_000));
    terminal.println("held back");
    Failures.report(new OutOfMemoryError(), terminal);
    assertThat(out.size()).isEqualTo(100_001);
    assertThat(err.toString(UTF_8)).contains("-Xmx", "The output is incomplete");
  }

  private String printed() {
    terminal.finish();
    return out.toString(UTF_8);
  }
}
