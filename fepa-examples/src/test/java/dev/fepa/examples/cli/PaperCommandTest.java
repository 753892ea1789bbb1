package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.io.Resources;
import dev.fepa.examples.plot.Plot;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
  /** The reference was computed from the paper's definitions, with LSODA at tolerance 1e-10. */
  @Test
  void matchesTheReferenceToAThousandthOfAPoint() throws Exception {
    String reference =
        Resources.toString(Resources.getResource(getClass(), "paper-errors.csv"), UTF_8);
    Run run = Run.ok("paper --csv");
    assertThat(run.lines().get(0)).isEqualTo(reference.lines().findFirst().orElseThrow());
    Map<String, Double> expected = errors(reference);
    Map<String, Double> actual = errors(run.out());
    assertThat(actual).hasSize(200).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (key, error) -> assertThat(actual.get(key)).as(key).isCloseTo(error, within(0.001)));
  }

  @Test
  void printsTablesAndDrawsThreePlots(@TempDir Path folder) {
    assumeTrue(Plot.canDraw(), "Java finds no font");
    Path plots = folder.resolve("plots");
    assertThat(Run.ok("paper --plot ?", plots).out())
        .containsPattern("0\\.0955 +2\\.92\\d+ +7\\.03\\d+ +10\\.36\\d+ +13\\.\\d+ +0\\.55");
    assertThat(plots.toFile().list())
        .containsExactlyInAnyOrder("efl-min.png", "efl-mass-action.png", "ofl.png");
  }

  private static Map<String, Double> errors(String csv) {
    return csv.lines()
        .skip(1)
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf(',')),
                line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
  }
}
