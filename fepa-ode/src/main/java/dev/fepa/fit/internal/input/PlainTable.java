package dev.fepa.fit.internal.input;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.fepa.Parameter;
import dev.fepa.fit.Noise;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Scale;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.table.Table;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table with a row for each time, read as trials: one for each combination of the values in its
 * columns of parameters.
 */
public final class PlainTable {

  /**
   * An estimated noise is searched for within so many decades of the largest measurement. Any less
   * would be the solver's own error.
   */
  private static final int DECADES = 7;

  private final FullSystem system;
  private final Description given;
  private final Table table;
  private final Headings headings;
  private final double[] times;

  /**
   * A table, and what its cells do not say.
   *
   * @param measures what columns may be named after, beside what the system has
   * @param noises by column, where that is not normal
   */
  public record Description(
      Supplier<Table> table,
      List<Measure> measures,
      Map<String, Noise> noises,
      SolveOptions protocol) {}

  private PlainTable(FullSystem system, Description given) {
    this.system = system;
    this.given = given;
    table = given.table.get();
    headings = new Headings(system, table, given.measures);
    times = table.numbers(headings.timeColumn);
    for (String name : given.noises.keySet()) {
      checkArgument(
          headings.observed.containsKey(name),
          "The data have no measured column %s. %sThey have %s",
          name,
          NearestName.question(name, headings.observed.keySet()),
          Checks.brief(headings.observed.keySet()));
    }
  }

  /** The study of all these tables. Columns of one name share their estimated noise. */
  public static Study read(FullSystem system, List<Description> tables) {
    List<Trial> trials = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      PlainTable reader = new PlainTable(system, tables.get(i));
      trials.addAll(reader.trials(tables.size() == 1 ? List.of() : List.of("table " + (i + 1))));
      warnings.addAll(reader.table.warnings());
      double end = Arrays.stream(reader.times).filter(Double::isFinite).max().orElse(0);
      warnings.addAll(
          system.warnings(
              tables.get(i).protocol.rowsAt(end),
              List.copyOf(reader.headings.measures.values()),
              List.of()));
    }
    Map<String, Double> scales = new LinkedHashMap<>();
    for (Trial trial : trials) {
      for (Measurement each : trial.measurements()) {
        double scale = Scale.of(each.noise()).isLog() ? 1 : Math.abs(each.value());
        each.size().names().forEach(name -> scales.merge(name, scale, Math::max));
      }
    }
    List<Unknown> unknowns =
        scales.entrySet().stream().map(e -> noise(e.getKey(), e.getValue())).toList();
    return new Study(
        system,
        Maps.transformValues(scales, scale -> Double.NaN),
        unknowns,
        Map.of(),
        trials,
        false,
        warnings);
  }

  private static Unknown noise(String name, double scale) {
    long decade = scale > 0 ? Math.round(Math.log10(scale)) : 0;
    return Unknown.within(
        name,
        Double.parseDouble("1e" + (decade - DECADES)),
        Double.parseDouble("1e" + (decade + DECADES)),
        true);
  }

  private List<Trial> trials(List<String> prefix) {
    Map<Integer, double[]> cells =
        Maps.toMap(
            Iterables.concat(
                headings.observed.values(),
                headings.deviations.values(),
                headings.parameters.values()),
            this::finiteNumbers);
    ListMultimap<Map<Parameter, Formula>, Measurement> groups =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (int r = 0; r < times.length; r++) {
      int row = r;
      IntToDoubleFunction cell = column -> Objects.requireNonNull(cells.get(column))[row];
      Map<Parameter, Formula> settings = new LinkedHashMap<>();
      headings.parameters.forEach(
          (parameter, column) -> {
            if (!Double.isNaN(cell.applyAsDouble(column))) {
              settings.put(parameter, Formula.of(cell.applyAsDouble(column)));
            }
          });
      headings.observed.forEach(
          (name, column) -> {
            if (!Double.isNaN(cell.applyAsDouble(column))) {
              groups.put(settings, measurement(name, row, column, cell));
            }
          });
    }
    if (groups.isEmpty()) {
      throw table.headerError(
          0,
          "The table has no measurement. Beside t it needs a column with numbers, named after a column of the model or a measure");
    }
    // Some measures have a value in the steady state only, so that is a trial of its own.
    List<Trial> trials = new ArrayList<>();
    for (Map<Parameter, Formula> settings : groups.keySet()) {
      Multimaps.index(groups.get(settings), Measurement::isSteady)
          .asMap()
          .values()
          .forEach(part -> trials.add(trial(prefix, settings, List.copyOf(part))));
    }
    return trials;
  }

  private Trial trial(
      List<String> prefix, Map<Parameter, Formula> settings, List<Measurement> measurements) {
    String name =
        Stream.concat(
                prefix.stream(),
                settings.entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()))
            .collect(Collectors.joining(", "));
    Set<String> read =
        measurements.stream().flatMap(Measurement::outputs).collect(Collectors.toSet());
    return new Trial(
        name,
        null,
        settings,
        given.protocol,
        ImmutableMap.copyOf(Maps.filterKeys(headings.measures, read::contains)),
        measurements);
  }

  private double[] finiteNumbers(int column) {
    double[] numbers = table.numbersWithGaps(column);
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isInfinite(numbers[row])) {
        throw table.error(
            row, column, "Only a time can be infinite. Give a number, or leave the cell empty");
      }
    }
    return numbers;
  }

  private Measurement measurement(String name, int row, int column, IntToDoubleFunction cell) {
    Integer deviation = headings.deviations.get(name);
    double size = deviation == null ? Double.NaN : cell.applyAsDouble(deviation);
    if (deviation != null && size <= 0) {
      throw table.error(
          row,
          deviation,
          "A standard deviation must be above 0. Leave the cell empty to have it estimated");
    }
    Measurement measurement =
        new Measurement(
            name,
            times[row],
            cell.applyAsDouble(column),
            Measurement.output(name),
            Double.isNaN(size) ? Formula.name("sd(" + name + ")") : Formula.of(size),
            given.noises.getOrDefault(name, Noise.NORMAL));
    Measure measure = headings.measures.get(name);
    if (measure != null && MeasureSpec.of(measure).needsSteadyState() && !measurement.isSteady()) {
      throw table.error(
          row,
          column,
          "Little's law gives " + name + " only in a steady state. Measure it at the time inf");
    }
    Measurable.check(
        measurement,
        Experiment.of(given.protocol).on(Problem.of(system).full()),
        table,
        row,
        headings.timeColumn,
        column);
    return measurement;
  }
}
