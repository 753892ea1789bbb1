package dev.fepa.io;

import static dev.fepa.io.Texts.CYCLES;
import static dev.fepa.io.Texts.joined;
import static dev.fepa.io.Texts.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.io.internal.Limit;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deep and wide files are read on the default stack, and those past a limit are refused. */
class SizeTest {
  /** Well past the depth at which recursion would overflow the stack. */
  private static final int N = 30_000;

  @Test
  void deepTreesAreReadAndWritten() {
    String right = "P" + " <a> (P".repeat(N) + ")".repeat(N);
    String left = "(".repeat(N) + "P" + " || P)".repeat(N);
    for (String system : new String[] {right, left, "P" + " <*> P".repeat(N)}) {
      Model model = model(CYCLES + system);
      assertThat(model.atoms().size()).isEqualTo(N + 1);
      assertThat(model(model.toString()).equals(model)).isTrue();
    }
  }

  @Test
  void longChainsOfDefinitionsAreResolved() {
    String rates = joined(N, "", i -> "r" + i + " = 1 + r" + (i + 1) + ";") + "r" + N + " = 0;";
    String aliases = joined(N, "", i -> "A" + i + " = A" + (i + 1) + ";");
    assertThat(model(rates + aliases + "A" + N + " = (a, r0).A0; A0").rates()).containsExactly(N);
    String systems = joined(N, "", i -> "S" + i + " = S" + (i + 1) + "/<a> || P;");
    assertThat(model(CYCLES + systems + "S" + N + " = P; S0").atoms().size()).isEqualTo(N + 1);
  }

  @Test
  void oneAtomMayBeLarge() {
    Model chain = model("P = " + "(a, 1).".repeat(N) + "P; P");
    double[] populations = new double[N];
    populations[N - 1] = 2;
    Model spread = chain.withInitialPopulations(populations);
    assertThat(model(spread.toString()).equals(spread)).isTrue();
  }

  @Test
  void aCooperationSetMayBeLarge() {
    String server = "S = " + joined(N, " + ", i -> "(a" + i + ", T).S") + ";";
    String client = "C = " + joined(N, " + ", i -> "(a" + i + ", 1).C") + ";";
    Model model = model(server + client + "S <" + joined(N, ", ", i -> "a" + i) + "> C");
    assertThat(((Cooperation) model).sharedActions().size()).isEqualTo(N);
    assertThat(model.rates().length).isEqualTo(2 * N);
  }

  @Test
  void shortFilesThatWouldExpandPastALimitAreRefused() {
    assertRefused("((((P[1])[1000])[1000])[1000])[1000]", "4,000,000 states");
    assertRefused("P[1e300][a]", "4,000,000 states");
    assertRefused(doubling("||") + "A64 = P; A0", "4,000,000 states");
    assertRefused(doubling("+") + "A64 = P; A0", "16,000,000 transitions");
    assertRefused("P[1e6][" + "a, ".repeat(20) + "a]", "16,000,000 actions");
    assertRefused("G".repeat(1000) + "{P}[1e6]", "128,000,000 characters");
    assertRefused("X = " + "(a, 1).X + ".repeat(5000) + "Stop; (X <a> X)[2]", "transitions");
  }

  @Test
  void nestingIsLimited() {
    assertRefused("-".repeat(Limit.NESTING.most + 1) + "1", "open at once");
  }

  @Test
  void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("huge.pepa");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(Limit.BYTES.most + 1L);
    }
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.read(path))
        .withMessageStartingWith(path + ":1:1: ")
        .withMessageContaining("268,435,456 bytes");
  }

  @Test
  void warningsAreCapped() {
    ModelFile file = ModelFile.parse("P = " + "(a, T).P + ".repeat(500) + "Stop; P");
    assertThat(file.warnings()).hasSize(101).last().asString().contains("more warnings");
  }

  private static String doubling(String operator) {
    return joined(64, "", i -> "A" + i + " = A" + (i + 1) + operator + "A" + (i + 1) + ";");
  }

  private static void assertRefused(String text, String limit) {
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.parse(CYCLES + text))
        .withMessageContainingAll(limit, "limit");
  }
}
