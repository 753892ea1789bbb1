package dev.fepa.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.fit.internal.input.PlainTable;
import dev.fepa.internal.collect.Indices;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.table.Table;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A table of measurements, and how they were made. It is immutable: each setter returns a new
 * value.
 *
 * <pre>{@code
 * Data blood = Data.read(Path.of("blood.csv")).during(SolveOptions.until(24).at(12, "Gut += 5"));
 * Data loads = Data.steady(3).column("users", 10, 20, 40).column("throughput(serve)", 4.1, 7.7, 9.8);
 * }</pre>
 *
 * <p>The column {@code t} has the times, where {@code inf} is the steady state. Any other is named
 * after a column of the system or a {@link Measure} that was observed, or after a {@link Parameter}
 * that it sets for its row. {@code sd(NAME)} gives the size of a column's noise, which is otherwise
 * estimated. An empty cell was not observed, or leaves its parameter as it is.
 */
public final class Data {
  private final Supplier<Table> table;

  /** The columns that were given in code, times first. A file has none. */
  private final Map<String, List<Double>> columns;

  private final List<Measure> measures;
  private final Map<String, Noise> noises;
  private final SolveOptions protocol;

  private Data(
      Supplier<Table> table,
      Map<String, List<Double>> columns,
      List<Measure> measures,
      Map<String, Noise> noises,
      SolveOptions protocol) {
    this.table = table;
    this.columns = columns;
    this.measures = measures;
    this.noises = noises;
    this.protocol = protocol;
  }

  private static Data of(Supplier<Table> table, Map<String, List<Double>> columns) {
    return new Data(table, columns, List.of(), Map.of(), SolveOptions.until(0));
  }

  PlainTable.Description description() {
    return new PlainTable.Description(table, measures, noises, protocol);
  }

  /**
   * Reads a table as a spreadsheet saves it, with commas, semicolons or tabs.
   *
   * @throws ModelFileException if the file is no table
   */
  public static Data read(Path file) throws IOException {
    Table table = Table.read(file);
    return of(() -> table, Map.of());
  }

  /** {@linkplain #read Reads} a table from a text. */
  public static Data parse(String text) {
    Table table = Table.parse(text);
    return of(() -> table, Map.of());
  }

  /** A row for each of these times, to which {@link #column} adds cells. */
  public static Data atTimes(double... times) {
    Map<String, List<Double>> columns = Map.of("t", List.copyOf(Doubles.asList(times)));
    return of(() -> table(columns), columns);
  }

  /** So many rows in the steady state, to which {@link #column} adds cells. */
  public static Data steady(int rows) {
    return atTimes(DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(rows).toArray());
  }

  /**
   * Adds a column, with NaN for an empty cell.
   *
   * @throws IllegalArgumentException unless it has a new name, and a value for each row
   * @throws IllegalStateException if the table was read
   */
  public Data column(String name, double... values) {
    checkState(
        !columns.isEmpty(),
        "A table that was read has all its columns. Start from Data.atTimes(times)");
    int rows = columns.values().iterator().next().size();
    checkArgument(
        values.length == rows,
        "The table has %s rows, but %s has %s values",
        rows,
        name,
        values.length);
    checkArgument(!columns.containsKey(name), "The table has a column %s already", name);
    Map<String, List<Double>> more = new LinkedHashMap<>(columns);
    more.put(name, List.copyOf(Doubles.asList(values)));
    return new Data(() -> table(more), more, measures, noises, protocol);
  }

  /** As text, so that one reader checks every table. */
  private static Table table(Map<String, List<Double>> columns) {
    StringJoiner text = new StringJoiner("\n", "sep=,\n", "");
    text.add(
        columns.keySet().stream()
            .map(name -> '"' + name.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(",")));
    for (int row : Indices.range(columns.values().iterator().next().size())) {
      text.add(
          columns.values().stream()
              .map(column -> column.get(row).toString())
              .collect(Collectors.joining(",")));
    }
    return Table.parse(text.toString());
  }

  /** Lets a column be named after this measure, by its {@link Measure#toString()}. */
  public Data measure(Measure measure) {
    List<Measure> more = ImmutableList.<Measure>builder().addAll(measures).add(measure).build();
    return new Data(table, columns, more, noises, protocol);
  }

  /** The law of a column's noise. The default is {@link Noise#NORMAL}. */
  public Data noise(String column, Noise noise) {
    Map<String, Noise> more =
        ImmutableMap.<String, Noise>builder().putAll(noises).put(column, noise).buildKeepingLast();
    return new Data(table, columns, measures, more, protocol);
  }

  /**
   * What was done in the experiment: the options' doses, changes, conditions and start from the
   * steady state. Their end, rows and tolerance play no part.
   */
  public Data during(SolveOptions experiment) {
    return new Data(table, columns, measures, noises, Objects.requireNonNull(experiment));
  }
}
