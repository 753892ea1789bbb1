package dev.fepa.fit.internal.input;

import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Scale;
import dev.fepa.io.internal.table.Table;
import dev.fepa.ode.internal.problem.Experiment;

/** What any table's measurement must be. */
final class Measurable {
  private Measurable() {}

  /** Refuses a measurement that can have no likelihood, at the cell that is to blame. */
  static void check(
      Measurement measurement,
      Experiment experiment,
      Table table,
      int row,
      int timeColumn,
      int valueColumn) {
    if (measurement.time() < 0) {
      throw table.error(row, timeColumn, "A time must be at least 0, or inf for the steady state");
    }
    if (measurement.isSteady()
        && !(experiment.changes().isEmpty() && experiment.events().isEmpty())) {
      throw table.error(
          row,
          timeColumn,
          "A steady state after changes or events is not supported. Give a late time in place of inf");
    }
    if (!Double.isFinite(measurement.value())) {
      throw table.error(row, valueColumn, "A measurement must be finite");
    }
    if (Scale.of(measurement.noise()).isLog() && measurement.value() <= 0) {
      throw table.error(row, valueColumn, "Noise on a log scale needs measurements above 0");
    }
  }
}
