package dev.fepa.io;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.fepa.internal.Facade;
import dev.fepa.internal.classes.ClassRows;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a class in each row, from a CSV file or from arrays. A column that is named like a
 * parameter gives that parameter's value within each class. A table is immutable.
 *
 * <pre>{@code
 * ClassTable stored = ClassTable.read(Path.of("tenants.csv"));
 * ClassTable made = ClassTable.of(Map.of("users", users, "z", z)).named(names);
 * }</pre>
 */
public final class ClassTable extends Facade<ClassRows> {
  private static final String ID = "id";

  private final Rows rows;
  private final List<String> warnings;

  @FunctionalInterface
  private interface Faults {
    RuntimeException at(int row, int column, String reason);
  }

  /** Without ids, a class is named by the number of its row, from 1. */
  private record Rows(
      int size,
      List<String> header,
      List<Supplier<double[]>> columns,
      @Nullable NameTable ids,
      Faults faults)
      implements ClassRows {
    @Override
    public double[] numbers(int column) {
      double[] numbers = columns.get(column).get();
      for (int row = 0; row < size; row++) {
        if (!Double.isFinite(numbers[row])) {
          throw fault(
              row,
              column,
              "%s is %s. Give it a finite number".formatted(header.get(column), numbers[row]));
        }
      }
      return numbers;
    }

    @Override
    public String id(int row) {
      return ids == null ? Integer.toString(row + 1) : ids.name(row);
    }

    @Override
    public int find(String id) {
      if (ids != null) {
        return ids.find(id);
      }
      Integer number = Ints.tryParse(id);
      return number != null && number >= 1 && number <= size && id(number - 1).equals(id)
          ? number - 1
          : -1;
    }

    @Override
    public RuntimeException fault(int row, int column, String reason) {
      return faults.at(row, column, reason);
    }
  }

  private ClassTable(Rows rows, List<String> warnings) {
    this.rows = rows;
    this.warnings = warnings;
  }

  /**
   * Reads a CSV file as a spreadsheet saves it. A column {@code id} names the classes. Any other is
   * read as numbers only once a model needs it, so a column of remarks does no harm.
   *
   * @throws ModelFileException with the line and column of a fault
   */
  public static ClassTable read(Path path) throws IOException {
    Table table = Table.read(path, ID);
    if (table.rowCount() == 0) {
      throw table.headerError(0, "The table has no classes. Add a row for each below the header");
    }
    int id = table.find(ID).orElse(-1);
    int[] at = IntStream.range(0, table.header().size()).filter(c -> c != id).toArray();
    return new ClassTable(
        new Rows(
            table.rowCount(),
            Arrays.stream(at).mapToObj(table.header()::get).toList(),
            Arrays.stream(at)
                .<Supplier<double[]>>mapToObj(c -> Suppliers.memoize(() -> table.numbers(c)))
                .toList(),
            id < 0 ? null : ids(table.texts(id), (row, c, reason) -> table.error(row, id, reason)),
            (row, c, reason) ->
                row < 0 ? table.headerError(at[c], reason) : table.error(row, at[c], reason)),
        table.warnings());
  }

  /**
   * A table with a copy of each of these columns.
   *
   * @throws IllegalArgumentException unless there is one, and all have one length above 0
   */
  public static ClassTable of(Map<String, double[]> columns) {
    List<String> header = columns.keySet().stream().sorted().toList();
    List<double[]> copies =
        header.stream().map(name -> Objects.requireNonNull(columns.get(name)).clone()).toList();
    checkArgument(
        !copies.isEmpty() && copies.get(0).length > 0,
        "A table of classes needs a column and a row");
    int size = copies.get(0).length;
    for (int c = 1; c < copies.size(); c++) {
      checkArgument(
          copies.get(c).length == size,
          "Column %s has %s rows, but %s has %s",
          header.get(c),
          copies.get(c).length,
          header.get(0),
          size);
    }
    List<Supplier<double[]>> numbers =
        copies.stream().<Supplier<double[]>>map(Suppliers::ofInstance).toList();
    return new ClassTable(new Rows(size, header, numbers, null, inArrays(header)), List.of());
  }

  /**
   * This table with a name for the class of each row, in place of the row's number.
   *
   * @throws IllegalArgumentException unless each row gets a name of its own
   */
  public ClassTable named(List<String> ids) {
    checkArgument(
        ids.size() == size(), "The table has %s rows, but %s names were given", size(), ids.size());
    return new ClassTable(
        new Rows(size(), rows.header, rows.columns, ids(ids, inArrays(List.of(ID))), rows.faults),
        warnings);
  }

  private static Faults inArrays(List<String> header) {
    return (row, column, reason) ->
        new IllegalArgumentException(
            row < 0
                ? reason
                : "Row %s, column %s: %s".formatted(row + 1, header.get(column), reason));
  }

  private static NameTable ids(List<String> texts, Faults faults) {
    NameTable ids = new NameTable(texts.size());
    for (String id : texts) {
      int row = ids.size();
      if (id.isEmpty() || ids.add(id) != row) {
        String cause =
            id.isEmpty()
                ? "This class has no id"
                : "An earlier class has the id " + Source.shown(id) + " too";
        throw faults.at(row, 0, cause + ". Give each its own");
      }
    }
    return ids;
  }

  /** The number of classes. */
  public int size() {
    return rows.size;
  }

  /** What may have been misread in the file, as {@code file:line:column: text}. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * The rows.
   *
   * @hidden
   */
  @Override
  protected ClassRows inside() {
    return rows;
  }

  /** Such as "20000 classes with users, z". */
  @Override
  public String toString() {
    return size() + " classes with " + String.join(", ", rows.header);
  }
}
