package dev.fepa.chain;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fepa.Model;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public models against moments from matrix exponentials. */
class PublicChainsTest {
  @TestFactory
  Stream<DynamicTest> theExactChainMatchesAndTheSimulationAgrees() throws IOException {
    Map<String, List<String[]>> references =
        Files.readAllLines(Corpus.folder().resolve("chain.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .collect(Collectors.groupingBy(row -> row[0]));
    List<Corpus.Entry> entries =
        Corpus.entries().stream().filter(entry -> references.containsKey(entry.name())).toList();
    assertThat(entries).hasSize(45);
    return entries.stream()
        .map(entry -> dynamicTest(entry.name(), () -> check(entry, references.get(entry.name()))));
  }

  private static void check(Corpus.Entry entry, List<String[]> rows) throws IOException {
    Model model = ModelFile.read(entry.path()).model(MIN);
    MarkovChain chain = MarkovChain.of(model, MIN);
    SolveOptions options = SolveOptions.until(entry.until()).step(entry.until() / 10);
    Moments exact = chain.solve(options);
    for (String[] row : rows) {
      double[] expected = Arrays.stream(row).skip(3).mapToDouble(Double::parseDouble).toArray();
      assertThat((row[2].equals("mean") ? exact.mean() : exact.sd()).values(row[1]))
          .as("%s %s of %s", entry, row[2], row[1])
          .containsExactly(expected, within(1e-6));
    }
    Chains.assertAgree(chain.simulate(options, Runs.of(Trials.THOROUGH ? 10_000 : 200)), exact);
  }
}
