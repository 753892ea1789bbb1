package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.NetworkFile;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The SBML Test Suite and the curated BioModels, at default options, in the archives of the folder
 * that the property {@code fepa.sbml} names.
 */
class SbmlSuiteTest {
  @TempDir Path folder;

  /** A model, the columns and times to solve it for, and a test of each value. */
  private record Case(String name, Path file, SolveOptions options, Consumer<Trajectory> check) {}

  private static FileSystem archive(String name) throws IOException {
    return FileSystems.newFileSystem(Corpus.folder("sbml").resolve(name));
  }

  private static List<List<String>> table(Path file, char separator) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank())
        .map(Splitter.on(separator).trimResults()::splitToList)
        .toList();
  }

  /** The files of the suite whose folders start so, with the feature that each is refused for. */
  private static Map<Path, String> files(FileSystem suite, String kind) throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    for (List<String> row : table(suite.getPath("index.tsv"), '\t')) {
      if (row.get(0).startsWith(kind)) {
        files.put(suite.getPath(row.get(0), row.get(1)), row.get(2));
      }
    }
    return files;
  }

  private static Path sibling(Path file, String suffix) {
    return file.resolveSibling(file.getFileName().toString().substring(0, 6) + suffix);
  }

  /** What a case of the suite asks for. */
  private record Settings(Map<String, String> values) {
    static Settings of(Path file) throws IOException {
      Map<String, String> values = new HashMap<>();
      table(sibling(file, "settings.txt"), ':').forEach(row -> values.put(row.get(0), row.get(1)));
      return new Settings(values);
    }

    double number(String key) {
      return Double.parseDouble(values.get(key));
    }

    List<String> list(String key) {
      return Splitter.on(',')
          .trimResults()
          .omitEmptyStrings()
          .splitToList(values.getOrDefault(key, ""));
    }

    /** Some cases list what is no species among their amounts. */
    SolveOptions options(String model) {
      List<String> columns = new ArrayList<>();
      for (String id : list("variables")) {
        boolean isSpecies =
            Pattern.compile("<species\\s[^>]*\\bid=\"" + id + "\"").matcher(model).find();
        columns.add(
            !isSpecies
                ? id
                : list("amount").contains(id)
                    ? "amount(" + id + ")"
                    : list("concentration").contains(id) ? "concentration(" + id + ")" : id);
      }
      return SolveOptions.until(number("duration"))
          .step(number("duration") / number("steps"))
          .only(columns);
    }
  }

  private static double number(String text) {
    return Double.parseDouble(text.replaceAll("(?i)inf", "Infinity").replaceAll("(?i)nan", "NaN"));
  }

  private static Case semantic(Path file) throws IOException {
    Settings settings = Settings.of(file);
    SolveOptions options = settings.options(Files.readString(file));
    List<List<String>> rows = table(sibling(file, "results.csv"), ',');
    return new Case(
        file.getFileName().toString(),
        file,
        options,
        solution -> {
          for (int c = 0; c < options.chosenColumns().size(); c++) {
            String column = options.chosenColumns().get(c);
            double[] values = solution.values(column);
            assertThat(values).hasSize(rows.size() - 1);
            for (int i = 0; i < values.length; i++) {
              double right = number(rows.get(i + 1).get(c + 1));
              double allowed =
                  settings.number("absolute") + settings.number("relative") * Math.abs(right);
              check(
                  column,
                  solution.times()[i],
                  values[i],
                  right,
                  Double.isFinite(right) ? allowed : 0);
            }
          }
        });
  }

  private static void check(
      String column, double time, double value, double right, double allowed) {
    if (Double.compare(value, right) != 0 && !(Math.abs(value - right) <= allowed)) {
      throw new AssertionError("%s at %s is %s, not %s".formatted(column, time, value, right));
    }
  }

  private static List<Case> bioModels(FileSystem archive) throws IOException {
    ListMultimap<String, List<String>> expected =
        Multimaps.index(table(archive.getPath("expected.tsv"), '\t'), row -> row.get(0));
    List<Case> cases = new ArrayList<>();
    for (List<String> model : Iterables.skip(table(archive.getPath("index.tsv"), '\t'), 1)) {
      List<List<String>> rows = expected.get(model.get(0));
      double step = number(model.get(1)) / 50;
      SolveOptions options =
          SolveOptions.until(number(model.get(1)))
              .step(step)
              .only(rows.stream().map(row -> row.get(1)).distinct().toList());
      Consumer<Trajectory> check =
          solution -> {
            for (List<String> row : rows) {
              int i = (int) Math.round(number(row.get(3)) / step);
              check("The time", i, solution.times()[i], number(row.get(3)), 1e-6 * step);
              check(
                  row.get(1),
                  solution.times()[i],
                  solution.values(row.get(1))[i],
                  number(row.get(4)),
                  1e-4 * number(row.get(2)));
            }
          };
      cases.add(new Case(model.get(0), archive.getPath(model.get(0)), options, check));
    }
    return cases;
  }

  /** Why each case that fails does. Every nth is also written, read back and solved again. */
  private List<String> failures(List<Case> cases, int nth) throws IOException {
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Case next = cases.get(i);
      String stage = "";
      try {
        ReactionNetwork network = NetworkFile.read(next.file).network();
        next.check.accept(ReactionOde.of(network).solve(next.options));
        if (i % nth == 0) {
          stage = " as written";
          SbmlFile.write(network, folder.resolve("written.xml"));
          next.check.accept(
              ReactionOde.of(NetworkFile.read(folder.resolve("written.xml")).network())
                  .solve(next.options));
        }
      } catch (AssertionError | RuntimeException e) {
        failures.add(next.name + stage + ": " + e);
      }
    }
    return failures;
  }

  @Test
  void theSemanticCasesPass() throws IOException {
    try (FileSystem suite = archive("suite.zip")) {
      List<Case> cases = new ArrayList<>();
      for (Path file : Maps.filterValues(files(suite, "semantic"), String::isEmpty).keySet()) {
        cases.add(semantic(file));
      }
      assertThat(cases).hasSizeGreaterThan(1000);
      // The gaps between the events of 374 shrink geometrically, until its reference misses one.
      assertThat(failures(cases, Trials.count(3, 1)))
          .singleElement()
          .asString()
          .startsWith("00374")
          .contains("fires ever faster");
    }
  }

  @Test
  void theCasesOutOfScopeAreRefusedByName() throws IOException {
    try (FileSystem suite = archive("suite.zip")) {
      Map<Path, String> files =
          Maps.filterValues(files(suite, "semantic"), feature -> !feature.isEmpty());
      assertThat(files).isNotEmpty();
      files.forEach(
          (file, feature) ->
              assertThatExceptionOfType(ModelFileException.class)
                  .isThrownBy(() -> NetworkFile.read(file))
                  .satisfies(e -> assertThat(e.reason()).containsIgnoringCase(feature)));
    }
  }

  @Test
  void theBioModelsMatchTheirReferences() throws IOException {
    try (FileSystem archive = archive("biomodels.zip")) {
      List<Case> cases = bioModels(archive);
      assertThat(cases).hasSizeGreaterThan(200);
      // The reference of 718 resets Ini on passing 0.05, but misses the events on Ini == 0.05.
      assertThat(failures(cases, Trials.count(8, 1)))
          .singleElement()
          .asString()
          .startsWith("BIOMD0000000718.xml: java.lang.AssertionError: DnaA at 123.7");
    }
  }
}
