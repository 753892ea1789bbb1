package dev.fepa.io.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the course of a parameter over time from a table. */
public final class Timetables {
  /** The name may have a unit in brackets. T is left out, since it is as often a temperature. */
  private static final Pattern TIME = Pattern.compile("(?:t|(?i:time))(?: ?[(\\[].*)?");

  private Timetables() {}

  /** They must not fall, and two equal ones make a jump. */
  public static double[] times(Table table, String name) {
    int column = timeColumn(table, name);
    if (table.header().size() > 2 && !isTime(table.header().get(column))) {
      table.warn(column, "This column is read as the times. If another has them, name that one t");
    }
    double[] times = table.numbers(column);
    for (int row = 1; row < times.length; row++) {
      if (times[row] < times[row - 1] || (row > 1 && times[row] == times[row - 2])) {
        throw table.error(
            row,
            column,
            "The times must rise. Sort the rows, and give a time twice only for a jump");
      }
    }
    return times;
  }

  /** The values are in the column of that name, or else in the only other one. */
  public static double[] values(Table table, String name) {
    int time = timeColumn(table, name);
    int column = table.header().size() == 2 ? 1 - time : table.column(name);
    if (column == time) {
      throw table.headerError(time, "This column has the times. Name that of the values " + name);
    }
    return table.numbers(column);
  }

  /** Among the columns that are not the parameter's: the one named for time, or else the first. */
  private static int timeColumn(Table table, String name) {
    List<String> header = table.header();
    if (header.size() < 2 || table.rowCount() == 0) {
      throw table.headerError(
          0, "The table needs a column of times, a column of values and at least one row");
    }
    int own = table.find(name).orElse(-1);
    boolean mayBeTime =
        own >= 0 && (isTime(header.get(own)) || (own == 0 && header.get(0).equals("T")));
    int[] named =
        IntStream.range(0, header.size())
            .filter(c -> isTime(header.get(c)) && !header.get(c).equals(name))
            .toArray();
    if (named.length > 1) {
      throw table.headerError(named[1], "Two columns are named for the time. Rename one");
    }
    if (named.length == 1) {
      return named[0];
    }
    if (mayBeTime) {
      throw table.headerError(
          own,
          "This column could have the times or the values of %s. Name that of the times %s"
              .formatted(name, name.equals("t") ? "time" : "t"));
    }
    int first = own == 0 ? 1 : 0;
    if (header.size() > 2 && header.get(first).isEmpty()) {
      throw table.headerError(first, "No column is named for the time. Name that of the times t");
    }
    return first;
  }

  /** Whether a column's title is t or time, with perhaps a unit. */
  public static boolean isTime(String title) {
    return TIME.matcher(title).matches();
  }
}
