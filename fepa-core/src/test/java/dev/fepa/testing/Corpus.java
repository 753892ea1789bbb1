package dev.fepa.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The public models and networks in the folders that the properties {@code fepa.models} and {@code
 * fepa.networks} name. A test that asks for a folder that is not named is skipped.
 */
public final class Corpus {
  private Corpus() {}

  /**
   * One model file.
   *
   * @param until the last time of the reference, or NaN if it has none
   * @param expected for each named state, its population at 0, 0.1, ..., 1 times {@code until},
   *     summed over every copy, group and pair that contains it
   */
  public record Entry(Path path, double until, Map<String, double[]> expected) {
    public String name() {
      return path.getFileName().toString();
    }

    public boolean hasReference() {
      return !expected.isEmpty();
    }

    @Override
    public String toString() {
      return name();
    }
  }

  public static Path folder() {
    return folder("models");
  }

  /** The folder that the property {@code fepa.KIND} names. */
  public static Path folder(String kind) {
    String folder = System.getProperty("fepa." + kind, "");
    assumeFalse(folder.isBlank(), "The property fepa." + kind + " names no folder of " + kind);
    return Path.of(folder);
  }

  public static List<Entry> entries() {
    return entries(folder());
  }

  private static List<Entry> entries(Path folder) {
    Map<String, Map<String, double[]>> expected = new LinkedHashMap<>();
    for (String[] row : rows(folder, "expected.tsv")) {
      double[] values = Arrays.stream(row).skip(2).mapToDouble(Double::parseDouble).toArray();
      expected.computeIfAbsent(row[0], file -> new LinkedHashMap<>()).put(row[1], values);
    }
    return rows(folder, "index.tsv").stream()
        .map(
            row ->
                new Entry(
                    folder.resolve(row[0]),
                    row[1].isEmpty() ? Double.NaN : Double.parseDouble(row[1]),
                    expected.getOrDefault(row[0], Map.of())))
        .toList();
  }

  /** The reaction networks. What they expect are observables or species. */
  public static List<Entry> networks() {
    return entries(folder("networks"));
  }

  /** The networks that are not mass action, each with a reference. */
  public static List<Entry> networksWithLaws() {
    Path folder = folder("networks");
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String[] row : rows(folder, "laws.tsv")) {
      entries
          .computeIfAbsent(
              row[0],
              file ->
                  new Entry(
                      folder.resolve(file), Double.parseDouble(row[1]), new LinkedHashMap<>()))
          .expected()
          .put(
              row[2],
              Pattern.compile(" ")
                  .splitAsStream(row[3])
                  .mapToDouble(Double::parseDouble)
                  .toArray());
    }
    return List.copyOf(entries.values());
  }

  /** The 91 models that have a reference, all of which can be read. */
  public static List<Entry> withReference() {
    return entries().stream().filter(Entry::hasReference).toList();
  }

  /** The names in the file that a state of its model stands for: P and Q for {@code G:P|Q#2}. */
  public static List<String> namesIn(String state) {
    return List.of(state.replaceAll("^.*:|#\\d+$", "").split("\\|", -1));
  }

  private static List<String[]> rows(Path folder, String table) {
    try {
      return Files.readAllLines(folder.resolve(table)).stream()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
