package dev.fepa.io.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import de.siegmar.fastcsv.reader.CsvParseException;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.collect.IntList;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.table.NumberColumn.Mark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table with a header, as a spreadsheet saves it: with commas, semicolons or tabs, decimal points
 * or commas, and perhaps a title. Rows and columns count from 0, and empty rows do not count.
 *
 * <p>It keeps the file's text and eight bytes for each number. A cell is at fault only once its
 * column is asked for, so a column of remarks does no harm. Each fault is a {@link
 * ModelFileException}.
 */
public final class Table {

  private static final int MAX_LISTED = 12;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  private final Source source;
  private final Layout layout;
  private final List<String> header;
  private final List<NumberColumn> columns = new ArrayList<>();
  private final IntList lines = new IntList();
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);

  /** By column: the cells of those that were expected to hold text. */
  private final Map<Integer, List<String>> kept = new HashMap<>();

  private Table(Source source, Layout layout, String textColumn) {
    this.source = source;
    this.layout = layout;
    Row names = layout.header();
    if (names.width() > 0 && names.numberCount() == names.filled().size()) {
      throw headerError(0, "The table has no header. Add a first row that names its columns");
    }
    header = IntStream.range(0, names.width()).mapToObj(names::cell).toList();
    for (String name : header) {
      if (!name.isEmpty() && name.equalsIgnoreCase(textColumn)) {
        kept.put(columns.size(), new ArrayList<>());
      }
      columns.add(new NumberColumn());
    }
    for (Row title : layout.titles()) {
      if (title.numberCount() > 0 || header.size() == 1) {
        source.warn(place(title.line(), 0), "This row is above the header, and is skipped");
      }
    }
    try {
      Row last = body().map(this::add).reduce(names, (earlier, later) -> later);
      checkQuotes(last);
      if (!lines.isEmpty() && TOTAL.matcher(last.filled().get(0)).matches()) {
        source.warn(place(last.line(), 0), "This row is read as data. If it is a total, delete it");
      }
    } catch (CsvParseException e) {
      throw source.error(
          place(lines.isEmpty() ? names.line() : lines.last(), 0),
          "A row from here on cannot be split into cells. Check that its quotes are in pairs");
    }
    columns.forEach(column -> marks.addAll(column.shownMarks()));
    // Spreadsheets save semicolons where the comma is decimal, so there a point needs showing too.
    if (marks.isEmpty() && layout.separator() != ';') {
      marks.add(Mark.POINT);
    }
  }

  /** Reads a file in UTF-8, UTF-16 or Windows-1252. */
  public static Table read(Path path) throws IOException {
    return read(path, "");
  }

  /** The same, but the {@link #texts} of any column of that name take no second pass. */
  public static Table read(Path path, String textColumn) throws IOException {
    return Source.read(path, source -> new Table(source, Layout.of(source), textColumn));
  }

  /** Reads a file whose format prescribes tabs, and a header in the first row. */
  public static Table readTabbed(Path path) throws IOException {
    return Source.read(path, source -> new Table(source, Layout.tabbed(source), ""));
  }

  public static Table parse(String text) {
    return Source.parse(text, source -> new Table(source, Layout.of(source), ""));
  }

  private Stream<Row> body() {
    return Row.all(source.text, layout.separator(), layout.hasQuotes())
        .filter(row -> row.line() > layout.header().line());
  }

  private Row add(Row row) {
    lines.add(row.line());
    if (row.width() > header.size()) {
      throw error(
          lines.size() - 1,
          row.width() - 1,
          "This row has %s cells, but the header names %s. Name each column, and put a cell that holds %s in quotes"
              .formatted(
                  row.width(),
                  header.size(),
                  NumberColumn.shown(String.valueOf(layout.separator()))));
    }
    for (int column = 0; column < header.size(); column++) {
      columns.get(column).add(row.cell(column));
    }
    kept.forEach((column, cells) -> cells.add(row.cell(column)));
    return row;
  }

  /** A quote that is never closed makes one cell of all the rows below it. */
  private void checkQuotes(Row last) {
    if (!layout.hasQuotes()) {
      return;
    }
    int column = last.fields().size() - 1;
    int at = place(last.line(), column);
    if (source.text.startsWith("\"", at)
        && CharMatcher.is('"').countIn(source.text.substring(at)) % 2 == 1) {
      throw source.error(at, "This quote is never closed. Add a '\"' at the end of the cell");
    }
  }

  /** The names of the columns. One before the last may be empty. */
  public List<String> header() {
    return header;
  }

  public int rowCount() {
    return lines.size();
  }

  /** What may have been misread, as {@code file:line:column: text}. */
  public List<String> warnings() {
    return source.warnings();
  }

  /** The column of exactly that name, or else of that name in any case. Two are a fault. */
  public OptionalInt find(String name) {
    OptionalInt exact = only(name::equals);
    return exact.isPresent() ? exact : only(name::equalsIgnoreCase);
  }

  private OptionalInt only(Predicate<String> matches) {
    int[] found =
        IntStream.range(0, header.size()).filter(c -> matches.test(header.get(c))).toArray();
    if (found.length > 1) {
      throw headerError(
          found[1],
          "Two columns are named " + NumberColumn.shown(header.get(found[1])) + ". Rename one");
    }
    return IntStream.of(found).findFirst();
  }

  /** As {@link #find}, for a column that must be there. */
  public int column(String name) {
    OptionalInt found = find(name);
    if (found.isEmpty()) {
      throw headerError(
          0,
          "No column is named %s. %sThe header has %s%s"
              .formatted(
                  NumberColumn.shown(name),
                  NearestName.question(name, Iterables.filter(header, title -> !title.isEmpty())),
                  String.join(
                      ", ", header.stream().limit(MAX_LISTED).map(NumberColumn::shown).toList()),
                  header.size() > MAX_LISTED ? " and more" : ""));
    }
    return found.getAsInt();
  }

  /** A new array of the column's numbers, which may be infinite. An empty cell is a fault. */
  public double[] numbers(int column) {
    double[] numbers = numbersWithGaps(column);
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        throw error(
            row,
            column,
            "This row has no " + NumberColumn.shown(header.get(column)) + ". Give it a number");
      }
    }
    return numbers;
  }

  /** As {@link #numbers}, with NaN for a cell that is empty or says NA, N/A, #N/A or NaN. */
  public double[] numbersWithGaps(int column) {
    NumberColumn.Fault fault = columns.get(column).fault(marks).orElse(null);
    if (fault != null) {
      throw error(fault.row(), column, fault.reason());
    }
    return columns.get(column).toArray();
  }

  /** The column's cells without blanks around them. Each call takes a pass over the file. */
  public List<String> texts(int column) {
    if (kept.containsKey(column)) {
      return Collections.unmodifiableList(kept.get(column));
    }
    Map<String, String> distinct = new HashMap<>();
    return body().map(row -> distinct.computeIfAbsent(row.cell(column), cell -> cell)).toList();
  }

  /** A fault that the caller finds in a cell. It takes a pass over the file. */
  public ModelFileException error(int row, int column, String reason) {
    return source.error(place(lines.get(row), column), reason);
  }

  /** A fault that the caller finds in the name of a column. */
  public ModelFileException headerError(int column, String reason) {
    return source.error(place(layout.header().line(), column), reason);
  }

  /** Adds a doubt about a column to the {@link #warnings()}. */
  void warn(int column, String text) {
    source.warn(place(layout.header().line(), column), text);
  }

  /** Where a cell starts, or where its row ends if that is sooner. */
  private int place(int line, int column) {
    String text = source.text;
    int at = source.offset(line, 1);
    boolean quoted = false;
    for (int passed = 0; passed < column && at < text.length(); at++) {
      char c = text.charAt(at);
      if (!quoted && (c == '\n' || c == '\r')) {
        break;
      }
      quoted ^= c == '"';
      passed += !quoted && c == layout.separator() ? 1 : 0;
    }
    return at;
  }
}
