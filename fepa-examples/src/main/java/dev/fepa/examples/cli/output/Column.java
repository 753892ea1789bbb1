package dev.fepa.examples.cli.output;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One quantity of a result, and the numbers that go with it.
 *
 * @param isState false for a measure
 * @param isSymbol whether it is an identifier of SBML, whose value need be no population
 * @param legend what a plot calls it
 */
public record Column(
    String name, boolean isState, boolean isSymbol, String legend, List<Companion> companions) {
  /** A number that is printed after each value of a column, under a name such as {@code err(P)}. */
  public record Companion(String function, String suffix) {
    public static final Companion GUARANTEE = new Companion("err", "");
    public static final Companion ESTIMATE = new Companion("est", "");
    public static final Companion INTERVAL = new Companion("ci", "");
    public static final Companion DEVIATION = new Companion("sd", "");

    public static final Companion LOW = new Companion("low", "");
    public static final Companion HIGH = new Companion("high", "");
    public static final Companion LOWEST = new Companion("lowest", "");
    public static final Companion HIGHEST = new Companion("highest", "");

    public static Companion derivative(String parameter) {
      return new Companion("d", "/d(" + parameter + ")");
    }

    String of(String column) {
      return function + "(" + column + ")" + suffix;
    }
  }

  /** The number of cells that it takes. */
  public int width() {
    return 1 + companions.size();
  }

  /**
   * The name of each cell of a row, after the given ones. A state whose name would stand twice is
   * called {@code population(NAME)}, or {@code value(NAME)} if it is a symbol.
   *
   * @throws IllegalArgumentException if a measure's name stands twice
   */
  static List<String> header(List<String> first, List<Column> columns) {
    List<String> names = new ArrayList<>(Lists.transform(columns, Column::name));
    while (true) {
      List<String> header = new ArrayList<>(first);
      for (int c = 0; c < names.size(); c++) {
        String name = names.get(c);
        header.add(name);
        columns.get(c).companions.forEach(companion -> header.add(companion.of(name)));
      }
      Set<String> seen = new HashSet<>();
      Set<String> repeated =
          header.stream().filter(name -> !seen.add(name)).collect(Collectors.toSet());
      if (repeated.isEmpty()) {
        return header;
      }
      // A state that keeps its name gives way to none that was renamed, and the longest goes first.
      int state =
          IntStream.range(0, names.size())
              .filter(c -> columns.get(c).isState && repeated.contains(names.get(c)))
              .boxed()
              .min(
                  Comparator.comparing((Integer c) -> names.get(c).length())
                      .thenComparing(c -> columns.get(c).name.length()))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "Two columns would be named "
                              + Collections.min(repeated)
                              + ". Give the measure another LABEL="));
      names.set(
          state, (columns.get(state).isSymbol ? "value(" : "population(") + names.get(state) + ")");
    }
  }
}
