package dev.fepa.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.io.NetworkFile;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The stochastic cases of the SBML Test Suite. A mean must lie within three standard errors, which
 * by chance one time in 370 does not. So, as the suite allows, a case may miss at a few times.
 */
class StochasticSuiteTest {
  private static final int MOST_MISSES = 3;

  @TestFactory
  Stream<DynamicTest> simulatedMeansPassTheSuitesTest() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (FileSystem suite = FileSystems.newFileSystem(Corpus.folder("sbml").resolve("suite.zip"))) {
      for (String line : Files.readAllLines(suite.getPath("index.tsv"))) {
        String[] cells = line.split("\t", -1);
        if (cells[0].startsWith("stochastic/")) {
          String model = Files.readString(suite.getPath(cells[0], cells[1]));
          List<String> results =
              Files.readAllLines(
                  suite.getPath(cells[0], cells[1].substring(0, 5) + "-results.csv"));
          tests.add(DynamicTest.dynamicTest(cells[0], () -> check(model, results)));
        }
      }
    }
    assertThat(tests).hasSize(30);
    return tests.stream();
  }

  private static void check(String model, List<String> results) {
    List<String> header = List.of(results.get(0).split(",", -1));
    List<double[]> rows =
        results.stream()
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    List<String> species =
        header.stream()
            .filter(name -> name.endsWith("-mean"))
            .map(name -> name.replace("-mean", ""))
            .toList();
    SolveOptions options =
        SolveOptions.atTimes(rows.stream().mapToDouble(row -> row[0]).toArray())
            .only(species.stream().map(name -> "amount(" + name + ")").toList());
    int runs = Trials.count(1000, 10_000);
    Trajectory mean =
        MarkovChain.of(NetworkFile.parse(model).network()).simulate(options, Runs.of(runs)).mean();
    for (String name : species) {
      List<Double> scores = new ArrayList<>();
      for (double[] row : rows) {
        double got = mean.value("amount(" + name + ")", row[0]);
        double right = row[header.indexOf(name + "-mean")];
        double sd = row[header.indexOf(name + "-sd")];
        if (sd == 0) {
          assertThat(got).as("%s at %s", name, row[0]).isCloseTo(right, within(1e-9));
        } else {
          scores.add(Math.abs(got - right) * Math.sqrt(runs) / sd);
        }
      }
      assertThat(scores)
          .as(name)
          .filteredOn(z -> !(z < 3))
          .hasSizeLessThanOrEqualTo(MOST_MISSES)
          .allMatch(z -> z < 4.5);
    }
  }
}
