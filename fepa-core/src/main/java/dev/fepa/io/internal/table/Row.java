package dev.fepa.io.internal.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Cursor;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of a table that is not empty.
 *
 * @param line where it starts, counted from 1
 * @param fields its cells as they are written, but for quotes
 */
record Row(int line, List<String> fields) {
  /** The rows of a text, but for Markdown's fences. They are parsed as they are asked for. */
  static Stream<Row> all(String text, char separator, boolean hasQuotes) {
    boolean padded = hasQuotes && text.contains(separator + " \"");
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(!padded)
        .trimWhitespacesAroundQuotes(padded)
        .ofCsvRecord(text)
        .stream()
        .map(Row::of)
        .filter(row -> row.width() > 0 && !row.fields.get(0).startsWith("```"));
  }

  private static Row of(CsvRecord record) {
    Checks.notInterrupted();
    return new Row((int) record.getStartingLineNumber(), record.getFields());
  }

  /** A cell without the blanks around it. Past the end of the row it is empty. */
  String cell(int column) {
    String field = column < fields.size() ? fields.get(column) : "";
    int from = 0;
    int to = field.length();
    while (from < to && Cursor.isBlank(field.charAt(from))) {
      from++;
    }
    while (from < to && Cursor.isBlank(field.charAt(to - 1))) {
      to--;
    }
    return field.substring(from, to);
  }

  /** How many cells there are up to the last that is not empty. */
  int width() {
    int width = fields.size();
    while (width > 0 && cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The cells that are not empty. */
  List<String> filled() {
    return IntStream.range(0, fields.size())
        .mapToObj(this::cell)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  long numberCount() {
    return filled().stream().filter(NumberColumn::isNumber).count();
  }
}
