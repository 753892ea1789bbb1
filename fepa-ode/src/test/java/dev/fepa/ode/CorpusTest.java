package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.io.ModelFile;
import dev.fepa.io.ModelFileException;
import dev.fepa.testing.Corpus;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public models, unedited, against the results of other tools. */
class CorpusTest {
  private static final Map<String, String> REFUSALS =
      Map.ofEntries(
          Map.entry("gpa__clientServerThesis.gpepa", "no system equation"),
          Map.entry("gpa__complexModel.gpepa", "found the name alloc"),
          Map.entry("gpa__complex_model.gpepa", "immediate actions"),
          Map.entry("gpa__database_model.gpepa", "immediate actions"),
          Map.entry("gpa__database_model31.gpepa", "immediate actions"),
          Map.entry("gpa__sample_model.gpepa", "immediate actions"),
          Map.entry("plugin__composition.pepa", "cannot stand after a prefix"),
          Map.entry("pypepa__already_process.pepa", "P is defined twice"),
          Map.entry("pypepa__already_rate.pepa", "r is defined twice"),
          Map.entry("pypepa__bad_process.pepa", "P7 is not defined"),
          Map.entry("pypepa__bad_rate.pepa", "x is not defined"),
          Map.entry("pypepa__complete.pepa", "found the name SAMI"),
          Map.entry("pypepa__csp.pepa", "immediate actions"),
          Map.entry("pypepa__double_def.pepa", "P is defined twice"),
          Map.entry("pypepa__missing_def.pepa", "Q1 is not defined"),
          Map.entry("pypepa__simple_prop.pepa", "P1 is not defined"),
          Map.entry("pypepa__simple_tau.pepa", "found '&'"),
          Map.entry("pypepa__stephen.pepa", "P5 is not defined"),
          Map.entry("pypepa__test.pepa", "PC10 is not defined"));

  @TestFactory
  Stream<DynamicTest> eachModelMatchesItsReferenceOrSolvesOrIsRefused() {
    return Corpus.entries().stream().map(entry -> dynamicTest(entry.name(), () -> check(entry)));
  }

  private static void check(Corpus.Entry entry) throws IOException {
    String cause = REFUSALS.get(entry.name());
    if (cause != null) {
      assertThatThrownBy(() -> ModelFile.read(entry.path()))
          .isInstanceOf(ModelFileException.class)
          .hasMessageContaining(cause);
      return;
    }
    Model model = ModelFile.read(entry.path()).model(MIN);
    assertThat(ModelFile.parse(model.toString()).model(MIN)).isEqualTo(model);
    if (entry.hasReference()) {
      assertMatchesReference(entry, model);
    } else {
      assertKeepsItsAgents(model);
    }
  }

  private static void assertMatchesReference(Corpus.Entry entry, Model model) {
    Trajectory solved =
        FluidOde.of(model, MIN).solve(SolveOptions.until(entry.until()).step(entry.until() / 10));
    Map<String, double[]> sums = new HashMap<>();
    for (String state : model.states()) {
      double[] values = solved.values(state);
      for (String name : Corpus.namesIn(state)) {
        double[] sum = sums.computeIfAbsent(name, n -> new double[values.length]);
        Arrays.setAll(sum, row -> sum[row] + values[row]);
      }
    }
    double largest =
        entry.expected().values().stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    entry
        .expected()
        .forEach(
            (name, expected) ->
                assertThat(sums.get(name))
                    .as(entry + " " + name)
                    .containsExactly(expected, within(1e-6 * largest)));
  }

  private static void assertKeepsItsAgents(Model model) {
    Trajectory solved = FluidOde.of(model, MIN).solve(100);
    for (Atom atom : model.atoms()) {
      double total = atom.states().stream().mapToDouble(solved::last).sum();
      assertThat(total)
          .as(atom.name())
          .isCloseTo(atom.totalPopulation(), within(1e-6 * atom.totalPopulation()));
    }
  }
}
