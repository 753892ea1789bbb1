package dev.fepa.examples.cli.output;

import dev.fepa.ode.Peak;
import dev.fepa.ode.RowListener;
import java.util.BitSet;
import java.util.List;

/** Prints rows of results, each after the time or the parameters that it belongs to. */
public final class ResultCsv implements RowListener {
  private final Terminal terminal;
  private final Csv csv;
  private final List<String> header;

  /** The cells that are the guaranteed error of the cell before. */
  private final BitSet guarantees = new BitSet();

  /** The cells that are the lower end of a band, whose upper end follows. */
  private final BitSet lows = new BitSet();

  private boolean started;

  public ResultCsv(Terminal terminal, List<String> first, List<Column> columns) {
    this.terminal = terminal;
    csv = new Csv(terminal);
    header = Column.header(first, columns);
    int cell = 0;
    for (Column column : columns) {
      guarantees.set(cell + 1, column.companions().indexOf(Column.Companion.GUARANTEE) == 0);
      int low = column.companions().indexOf(Column.Companion.LOW);
      if (low >= 0) {
        lows.set(cell + 1 + low);
      }
      cell += column.width();
    }
  }

  @Override
  public void row(double time, double[] values) {
    row(List.of(time), values);
  }

  public void row(List<Double> first, double[] values) {
    // The header waits for the first row, so that a solve that is refused prints nothing.
    if (!started) {
      csv.header(header);
      started = true;
    }
    first.forEach(csv::exactNumber);
    for (int cell = 0; cell < values.length; cell++) {
      if (guarantees.get(cell)) {
        csv.errorOf(values[cell - 1], values[cell]);
      } else if (lows.get(cell) || (cell > 0 && lows.get(cell - 1))) {
        csv.limit(values[cell], !lows.get(cell));
      } else {
        csv.number(values[cell]);
      }
    }
    csv.endRow();
  }

  /** Prints one row downwards, with a line for each cell. */
  public void list(double[] values) {
    csv.header(List.of("name", "value"));
    for (int cell = 0; cell < values.length; cell++) {
      csv.text(header.get(cell)).number(values[cell]).endRow();
    }
  }

  /** Prints a line for the peak of each column. */
  public void peaks(List<Peak> peaks) {
    csv.header(List.of("name", "peak", header.get(0)));
    for (int c = 0; c < peaks.size(); c++) {
      csv.text(header.get(c + 1)).number(peaks.get(c).value()).number(peaks.get(c).time()).endRow();
    }
  }

  @Override
  public void warning(String message) {
    terminal.warn(message);
  }
}
