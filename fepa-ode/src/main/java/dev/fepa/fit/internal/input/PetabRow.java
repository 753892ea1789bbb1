package dev.fepa.fit.internal.input;

import com.google.common.base.Splitter;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row of one of PEtab's tables. Each fault is placed at its cell. */
final class PetabRow {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

  final Table table;
  final int index;
  private final Map<Integer, List<String>> columns;

  private PetabRow(Table table, int index, Map<Integer, List<String>> columns) {
    this.table = table;
    this.index = index;
    this.columns = columns;
  }

  /** The rows of all the files in turn. */
  static List<PetabRow> read(List<Path> files, List<String> warnings) throws IOException {
    List<PetabRow> rows = new ArrayList<>();
    for (Path file : files) {
      Table table = Table.readTabbed(file);
      Map<Integer, List<String>> columns = new HashMap<>();
      IntStream.range(0, table.rowCount())
          .forEach(row -> rows.add(new PetabRow(table, row, columns)));
      warnings.addAll(table.warnings());
    }
    return rows;
  }

  /** The rows by a column that tells them apart. */
  static Map<String, PetabRow> byId(List<PetabRow> rows, String column) {
    Map<String, PetabRow> all = new LinkedHashMap<>();
    for (PetabRow row : rows) {
      if (all.put(row.required(column), row) != null) {
        throw row.fault(
            column,
            "Two rows have the %s %s. Keep one".formatted(column, Source.shown(row.text(column))));
      }
    }
    return all;
  }

  /** The cell. It is empty if it says NaN, or the column is not there. */
  String text(String column) {
    OptionalInt at = table.find(column);
    String text =
        at.isEmpty() ? "" : columns.computeIfAbsent(at.getAsInt(), table::texts).get(index);
    return text.equals("NaN") || text.equals("nan") ? "" : text;
  }

  String required(String column) {
    if (text(column).isEmpty()) {
      throw fault(column, "This row needs its " + column);
    }
    return text(column);
  }

  /** The parts of a cell between its semicolons. */
  List<String> parts(String column) {
    return text(column).isEmpty()
        ? List.of()
        : Splitter.on(';').trimResults().splitToList(text(column));
  }

  double number(String column) {
    return number(column, required(column));
  }

  /** The cell, or a part of it, as a number that may be infinite. */
  double number(String column, String text) {
    if (INFINITE.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (!NUMBER.matcher(text).matches()) {
      throw fault(
          column, Source.shown(text) + " is no number. Write digits alone, as in 1.5 or 2e-3");
    }
    return Double.parseDouble(text) + 0.0;
  }

  /** The cell, or a part of it, as a finite number or else as one of these names. */
  Formula numberOrName(String column, String text, Set<String> names) {
    if (NUMBER.matcher(text).matches() && Double.isFinite(number(column, text))) {
      return Formula.of(number(column, text));
    }
    if (!names.contains(text)) {
      throw fault(
          column,
          "%s is no finite number and no parameter. %sAdd it to the parameter table"
              .formatted(Source.shown(text), NearestName.question(text, names)));
    }
    return Formula.name(text);
  }

  /** What the cell stands for, or the given choice if it is empty. */
  <T> T choice(String column, Map<String, T> choices, T otherwise) {
    return text(column).isEmpty() ? otherwise : choice(column, choices);
  }

  <T> T choice(String column, Map<String, T> choices) {
    T chosen = choices.get(required(column));
    if (chosen == null) {
      List<String> names = choices.keySet().stream().sorted().toList();
      throw fault(
          column,
          "The %s %s is not supported. Give one of %s"
              .formatted(column, Source.shown(text(column)), String.join(", ", names)));
    }
    return chosen;
  }

  /** The row of another table that the cell names. */
  <T> T reference(String column, Map<String, T> rows, String tableName) {
    String id = required(column);
    T found = rows.get(id);
    if (found == null) {
      throw fault(
          column,
          "The %s table has no %s. %sAdd a row for it"
              .formatted(tableName, Source.shown(id), NearestName.question(id, rows.keySet())));
    }
    return found;
  }

  /** A column that is not there is itself the fault. */
  ModelFileException fault(String column, String reason) {
    return table.error(index, table.column(column), reason);
  }
}
