package dev.fepa.examples.cli.analysis;

import com.google.common.primitives.Doubles;
import dev.fepa.examples.cli.output.Column;
import dev.fepa.examples.cli.output.Column.Companion;
import dev.fepa.examples.plot.Plot;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Draws the rows that a command printed, each column in the band that goes with it. */
public final class ResultPlot {
  /** The first of these that a column has is its band. */
  private static final List<Band> BANDS =
      List.of(
          new Band(Companion.LOW, ", with guaranteed bands"),
          new Band(Companion.LOWEST, ", between the extremes found"),
          new Band(Companion.GUARANTEE, ", with guaranteed errors"),
          new Band(Companion.DEVIATION, ", ± one standard deviation"),
          new Band(Companion.INTERVAL, ", with 95% intervals"),
          new Band(Companion.ESTIMATE, ", with estimated errors"));

  private record Band(Companion companion, String caption) {
    /** Whether it is given by two cells, its ends, and not by its distance from the value. */
    boolean hasEnds() {
      return companion.equals(Companion.LOW) || companion.equals(Companion.LOWEST);
    }
  }

  private final Question question;

  private final List<Column> columns;
  private final Plot plot;

  /** The measures of --measure are drawn in place of the states, unless --only names some. */
  private final boolean drawsStates;

  public ResultPlot(Question question, String xLabel) {
    this.question = question;

    columns = question.columns();
    drawsStates = question.chosenMeasures.isEmpty() || !question.call.columns.only.isEmpty();
    AnalysisOptions call = question.call;
    String lumped = call.kind == null ? "" : ", lumped by " + call.kind;
    String band = band(columns.get(0)).map(Band::caption).orElse("");
    plot =
        Plot.withAxes(
                xLabel,
                question.chosenMeasures.isEmpty() && question.input.labels().isEmpty()
                    ? "population"
                    : "value")
            .title(call.source.file.getFileName() + lumped + band);
  }

  /** Adds a line for each column, from rows with all their cells. */
  public void add(String suffix, double[] x, double[][] rows) {
    int cell = 0;
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      Optional<Band> ends = band(column).filter(Band::hasEnds);
      if (isDrawn(c) && ends.isPresent()) {
        int low = cell + 1 + column.companions().indexOf(ends.get().companion);
        plot.between(
            column.legend() + suffix,
            x,
            series(rows, cell),
            series(rows, low),
            series(rows, low + 1));
      } else if (isDrawn(c)) {
        double[] values = series(rows, cell);
        int first = cell + 1;
        double[] errors =
            band(column)
                .map(band -> series(rows, first + column.companions().indexOf(band.companion)))
                .orElse(new double[x.length]);
        // A response time has no standard deviation.
        Arrays.setAll(errors, i -> Double.isNaN(errors[i]) ? 0 : errors[i]);
        double least = Doubles.min(values) < 0 ? Double.NEGATIVE_INFINITY : 0;
        double most =
            Doubles.max(errors) == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(ceiling(c), Doubles.max(values));
        plot.band(column.legend() + suffix, x, values, errors, least, most);
      }
      cell += column.width();
    }
  }

  /** Adds the ODEs' solution, to be held against the chain's. */
  public void addFluid(SolveOptions options) {
    List<Measure> measures = question.measuresApart();
    Trajectory fluid = question.system.estimate(question.printing(options), measures);
    int states = question.states.size();
    for (int c = 0; c < columns.size(); c++) {
      if (isDrawn(c)) {
        double[] values =
            c < states
                ? fluid.values(columns.get(c).name())
                : fluid.values(measures.get(c - states));
        plot.line(columns.get(c).legend() + ", ODEs", fluid.times(), values);
      }
    }
  }

  public void logX() {
    plot.logX();
  }

  public void save(Path file) throws IOException {
    plot.save(file);
  }

  private boolean isDrawn(int c) {
    return columns.get(c).isState() ? drawsStates : question.chosenMeasures.contains(measure(c));
  }

  private Measure measure(int c) {
    return question.measures.get(c - question.states.size());
  }

  /** The most that a column can be, where that is known. */
  private double ceiling(int c) {
    Column column = columns.get(c);
    return question.input.ceiling(
        column.isState() ? Measure.population(question.statesOf(column.name())) : measure(c));
  }

  private static Optional<Band> band(Column column) {
    return BANDS.stream().filter(band -> column.companions().contains(band.companion)).findFirst();
  }

  private static double[] series(double[][] rows, int cell) {
    return Arrays.stream(rows).mapToDouble(row -> row[cell]).toArray();
  }
}
