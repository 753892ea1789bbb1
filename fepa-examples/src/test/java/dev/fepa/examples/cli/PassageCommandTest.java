package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PassageCommandTest {
  @Test
  void theLumpingHoldsThroughAChangeDuringTheStay(@TempDir Path folder) throws IOException {
    Path file =
        Run.model(
            folder,
            """
            k = 1; j = 1;
            A = (go, k).B; B = (back, 2).A;
            C = (go, j).D; D = (back, 2).C;
            A[10] || C[10]
            """);
    String call = "passage ? --states A,C --percentiles 50 --enter 1 --at 1.2:k=100 ";
    for (String lumping : new String[] {"", "--lump ofl", "--lump forward"}) {
      assertThat(Run.ok(call + lumping, file).column("t")[0]).isCloseTo(0.21445, within(1e-5));
    }
    Run simulated = Run.ok(call + "--lump ofl --method simulate --runs 1000", file);
    assertThat(simulated.column("t")[0]).isCloseTo(0.21445, within(0.01));
  }
}
