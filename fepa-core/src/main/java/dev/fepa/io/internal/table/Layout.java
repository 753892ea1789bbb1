package dev.fepa.io.internal.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvParseException;
import dev.fepa.io.internal.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a table is laid out, as its first rows show.
 *
 * @param separator what stands between cells
 * @param hasQuotes whether the text has any, which takes a pass to find out
 * @param titles the rows above the header
 * @param header the row that names the columns
 * @param fit how well the separator explains the first rows
 */
record Layout(char separator, boolean hasQuotes, List<Row> titles, Row header, int fit) {
  private static final int SAMPLE = 100;

  /** In the order of preference, since a cell more often holds a comma than a tab. */
  private static final String SEPARATORS = "\t;,";

  private static final Pattern EXCEL_HINT =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*+\\R");

  static Layout of(Source source) {
    Matcher hint = EXCEL_HINT.matcher(source.text);
    boolean hinted = hint.lookingAt();
    boolean hasQuotes = source.text.indexOf('"') >= 0;
    Layout best = null;
    for (char separator : Lists.charactersOf(hinted ? hint.group(1) : SEPARATORS)) {
      List<Row> sample = sample(source, Row.all(source.text, separator, hasQuotes), hinted ? 1 : 0);

      Layout layout = under(separator, hasQuotes, sample);
      best = best == null || layout.fit > best.fit ? layout : best;
    }
    return Objects.requireNonNull(best);
  }

  /** Tabs and no title, with nothing left to guess. */
  static Layout tabbed(Source source) {
    boolean hasQuotes = source.text.indexOf('"') >= 0;
    Row header = sample(source, Row.all(source.text, '\t', hasQuotes), 0).get(0);
    return new Layout('\t', hasQuotes, List.of(), header, 0);
  }

  private static List<Row> sample(Source source, Stream<Row> rows, int skippedLines) {
    List<Row> sample = new ArrayList<>();
    try {
      rows.filter(row -> row.line() > skippedLines).limit(SAMPLE).forEach(sample::add);
    } catch (CsvParseException e) {
      // Another separator may suit the rest. If this one is chosen, reading reports the fault.
      if (sample.isEmpty()) {
        sample.add(new Row(skippedLines + 1, List.of("")));
      }
    }
    if (sample.isEmpty()) {
      throw source.error(0, "The table is empty. Give it a header and rows");
    }
    return sample;
  }

  private static Layout under(char separator, boolean hasQuotes, List<Row> sample) {
    int at = headerAmong(sample);
    Row header = sample.get(at);
    int fields = header.fields().size();
    List<Row> rows = sample.subList(at, sample.size());
    int fit = 0;
    if (fields > 1 && header.numberCount() < header.filled().size()) {
      int matching = (int) rows.stream().filter(row -> row.fields().size() == fields).count();
      fit = header.numberCount() == 0 ? 2 * matching : matching;
    }
    return new Layout(separator, hasQuotes, sample.subList(0, at), header, fit);
  }

  /**
   * The header is the first row that is as wide as most, unless that looks like data and a row of
   * words stands just above it, or it is a title with an empty row and then more words below it.
   */
  private static int headerAmong(List<Row> sample) {
    Map<Integer, Long> widths = sample.stream().collect(groupingBy(Row::width, counting()));
    int usual =
        Collections.max(
                widths.entrySet(),
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .getKey();
    int least = Math.max(usual, Math.min(2, Collections.max(widths.keySet())));
    int first = 0;
    while (sample.get(first).width() < least) {
      first++;
    }
    int data = first;
    while (data < sample.size() && sample.get(data).numberCount() == 0) {
      data++;
    }
    if (data == first && first > 0) {
      Row above = sample.get(first - 1);
      Row row = sample.get(first);
      boolean names = above.filled().size() > 1 || row.numberCount() == row.filled().size();
      return above.numberCount() == 0 && names && above.line() + 1 == row.line()
          ? first - 1
          : first;
    }
    for (int i = data - 1; data < sample.size() && i > first; i--) {
      boolean afterGap = sample.get(i).line() > sample.get(i - 1).line() + 1;
      if (least == 1 || (afterGap && sample.get(i).width() >= least)) {
        return i;
      }
    }
    return first;
  }
}
