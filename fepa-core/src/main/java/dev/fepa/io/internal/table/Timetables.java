package dev.fepa.io.internal.table;

/** Reads the course of a parameter over time from a table. */
public final class Timetables {
  private Timetables() {}

  /** The times are in the column {@code t} or {@code time}, or else in the first. */
  private static int timeColumn(Table table) {
    return table.find("t").orElse(table.find("time").orElse(0));
  }

  /** They must not fall, and two equal ones make a jump. */
  public static double[] times(Table table) {
    if (table.header().size() < 2 || table.rowCount() == 0) {
      throw table.headerError(
          0, "The table needs a column of times, a column of values and at least one row");
    }
    int column = timeColumn(table);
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
    return table.numbers(table.header().size() == 2 ? 1 - timeColumn(table) : table.column(name));
  }
}
