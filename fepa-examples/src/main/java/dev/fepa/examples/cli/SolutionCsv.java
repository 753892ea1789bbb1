package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Csv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import java.util.ArrayList;
import java.util.List;

/**
 * The table that {@code solve} prints: the time, each state and perhaps its error, the measures.
 */
final class SolutionCsv implements RowListener {
  private final Csv csv;
  private final List<String> header = new ArrayList<>(List.of("t"));

  /** How many values at the start of a row come in pairs of a state and its error. */
  private final int paired;

  private boolean started;

  SolutionCsv(Terminal terminal, List<String> states, List<Measure> measures, boolean withErrors) {
    csv = new Csv(terminal);
    paired = withErrors ? 2 * states.size() : 0;
    for (String state : states) {
      header.add(state);
      if (withErrors) {
        header.add("err(" + state + ")");
      }
    }
    measures.forEach(measure -> header.add(measure.toString()));
  }

  @Override
  public void row(double time, double[] values) {
    // The header waits for the first row, so that a solve that is refused prints nothing.
    if (!started) {
      csv.header(header);
      started = true;
    }
    csv.exactNumber(time);
    for (int i = 0; i < paired; i += 2) {
      csv.numberAndError(values[i], values[i + 1]);
    }
    for (int i = paired; i < values.length; i++) {
      csv.number(values[i]);
    }
    csv.endRow();
  }

  /** Prints all rows of a solution that is given column by column. */
  void rows(double[] times, List<double[]> columns) {
    double[] values = new double[columns.size()];
    for (int row = 0; row < times.length; row++) {
      for (int column = 0; column < values.length; column++) {
        values[column] = columns.get(column)[row];
      }
      row(times[row], values);
    }
  }
}
