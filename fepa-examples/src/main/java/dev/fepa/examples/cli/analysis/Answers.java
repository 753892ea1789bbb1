package dev.fepa.examples.cli.analysis;

import com.google.common.primitives.Doubles;
import dev.fepa.ProgressListener;
import dev.fepa.chain.LinearNoise;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Moments;
import dev.fepa.chain.SimulatedMoments;
import dev.fepa.chain.SimulatedSteadyMoments;
import dev.fepa.chain.SteadyMoments;
import dev.fepa.examples.cli.input.ColumnOptions;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.MethodOptions.Method;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Column;
import dev.fepa.examples.cli.output.Column.Companion;
import dev.fepa.lump.Band;
import dev.fepa.lump.Extremes;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.SteadyExtremes;
import dev.fepa.lump.Uncertainty;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SensitivityTrajectory;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers a question by its method, in rows that hold the cells of its columns in order. */
public final class Answers {
  private final Question question;
  private final ColumnOptions wanted;
  private final MethodOptions method;
  private final int threads;

  /** For each kind of cell, its values over the rows by the position of the column. */
  private static final class Cells {
    final IntFunction<double[]> values;
    final Map<Companion, IntFunction<double[]>> companions = new HashMap<>();

    Cells(IntFunction<double[]> values) {
      this.values = values;
    }
  }

  public Answers(Question question, int threads) {
    this.question = question;
    this.threads = threads;
    wanted = question.call.columns;
    method = question.call.method;
  }

  /** A row for each of the options' times. */
  public double[][] overTime(SolveOptions times) {
    SolveOptions options = question.printing(times);
    List<Measure> measures = question.measures;
    question.noteCaveats(Optional.empty());
    if (method.method == Method.FLUID) {
      return rows(fluid(options));
    }
    MarkovChain chain = MarkovChain.of(question.system);
    Moments moments =
        method.method == Method.CHAIN
            ? chain.solve(options, measures)
            : chain.simulate(options, measures, method.runs(false, threads));
    Cells cells = new Cells(byName(moments.mean()::values));
    cells.companions.put(Companion.DEVIATION, byName(moments.sd()::values));
    if (moments instanceof SimulatedMoments simulated) {
      cells.companions.put(Companion.INTERVAL, byName(simulated.ci()::values));
    }
    return rows(cells);
  }

  private Cells fluid(SolveOptions options) {
    List<Measure> measures = question.measures;
    EstimatedTrajectory solution =
        wanted.bounds ? bounded(options, measures) : question.system.estimate(options, measures);
    solution.warnings().forEach(question::warn);
    Cells cells = new Cells(byName(solution::values));
    cells.companions.put(Companion.ESTIMATE, byName(solution::estimatedErrors));
    if (solution instanceof LumpedTrajectory bounded) {
      cells.companions.put(Companion.GUARANTEE, byName(bounded::errors));
    }
    if (question.uncertainty != null) {
      addBand(cells, question.uncertainty, options);
    }
    if (wanted.sd) {
      Moments noise = LinearNoise.of(question.system).solve(options, measures);
      noise.warnings().forEach(question::warn);
      cells.companions.put(Companion.DEVIATION, byName(noise.sd()::values));
    }
    if (!question.parameters.isEmpty()) {
      SensitivityTrajectory slopes =
          question.system.sensitivities(
              options, measures, List.copyOf(new LinkedHashSet<>(question.parameters.values())));
      slopes.warnings().forEach(question::warn);
      question.parameters.forEach(
          (name, parameter) ->
              cells.companions.put(
                  Companion.derivative(name),
                  byName(column -> slopes.derivatives(column, parameter))));
    }
    return cells;
  }

  private void addBand(Cells cells, Uncertainty uncertainty, SolveOptions options) {
    if (wanted.estimate) {
      Extremes found = uncertainty.estimate(question.system, options, question.measures);
      cells.companions.put(Companion.LOWEST, byName(found::lowest));
      cells.companions.put(Companion.HIGHEST, byName(found::highest));
      return;
    }
    Band band =
        guaranteed(
            "--uncertain",
            () -> uncertainty.guarantee(question.system, options, question.measures));
    cells.companions.put(Companion.LOW, byName(band::low));
    cells.companions.put(Companion.HIGH, byName(band::high));
    question.notes.accept(Words.band(band));
    band.solution().columns().stream()
        .filter(column -> leaves(band, column))
        .findFirst()
        .ifPresent(
            column ->
                question.warn(
                    "The column %s leaves its band, since it is solved at the model's own values. Use --set to put those within the ranges of --uncertain"
                        .formatted(column)));
  }

  private static boolean leaves(Band band, String column) {
    double[] own = band.solution().values(column);
    double[] low = band.low(column);
    double[] high = band.high(column);
    return IntStream.range(0, own.length)
        .anyMatch(row -> own[row] < low[row] || own[row] > high[row]);
  }

  private static <T> T guaranteed(String option, Supplier<T> guarantee) {
    try {
      return guarantee.get();
    } catch (NoGuaranteeException e) {
      throw new WrongCall(
          option + ": nothing can be guaranteed, because " + e.reason() + ". Use --estimate");
    }
  }

  private LumpedTrajectory bounded(SolveOptions options, List<Measure> measures) {
    LumpedOde lumped = Objects.requireNonNull(question.lumped);
    // A measure may need classes that no column has selected.
    LumpedTrajectory solution =
        question.call.recovers()
            ? lumped.members().solve(options, measures)
            : guaranteed("--bounds", () -> lumped.guarantee(options, measures));
    guaranteed("--bounds", () -> Words.guarantee(lumped, solution))
        .forEach(sentence -> question.notes.accept("note: " + sentence));
    return solution;
  }

  /** The one row of the steady state. */
  public double[] steady(ProgressListener progress) {
    return rows(method.method == Method.FLUID ? fluidLimit(progress) : chainLimit(progress))[0];
  }

  private Cells fluidLimit(ProgressListener progress) {
    SteadyState steady = question.system.steadyState(progress);
    question.noteCaveats(Optional.of(steady));
    double[] values =
        Doubles.concat(
            question.states.stream().mapToDouble(steady::value).toArray(),
            steady.values(question.measures));
    Cells cells = new Cells(oneRow(values));
    if (question.uncertainty != null) {
      SteadyExtremes found =
          question.uncertainty.estimateSteadyState(
              question.system, question.states, question.measures, progress);
      cells.companions.put(Companion.LOWEST, oneRowByName(found::lowest));
      cells.companions.put(Companion.HIGHEST, oneRowByName(found::highest));
    } else if (wanted.estimate) {
      cells.companions.put(
          Companion.ESTIMATE, oneRow(steady.estimatedErrors(question.states, question.measures)));
    }
    if (wanted.sd) {
      SteadyMoments noise = LinearNoise.of(question.system).steadyState(chainMeasures(), progress);
      cells.companions.put(Companion.DEVIATION, oneRowByName(noise::sd));
    }
    question.parameters.forEach(
        (name, parameter) ->
            cells.companions.put(
                Companion.derivative(name),
                oneRow(steady.derivatives(question.states, question.measures, parameter))));
    return cells;
  }

  private Cells chainLimit(ProgressListener progress) {
    MarkovChain chain = MarkovChain.of(question.system);
    SteadyMoments moments =
        method.method == Method.CHAIN
            ? chain.steadyState(chainMeasures(), progress)
            : chain.simulateSteadyState(chainMeasures(), method.runs(true, threads), progress);
    Cells cells = new Cells(oneRowByName(moments::mean));
    cells.companions.put(Companion.DEVIATION, oneRowByName(moments::sd));
    if (moments instanceof SimulatedSteadyMoments simulated) {
      simulated.warnings().forEach(question::warn);
      cells.companions.put(Companion.INTERVAL, oneRowByName(simulated::ci));
    }
    return cells;
  }

  /** The chain's steady state holds the system's own columns, so any other species is a measure. */
  private List<Measure> chainMeasures() {
    Set<String> own = new HashSet<>(question.system.columns());
    Stream<Measure> species =
        question.states.stream()
            .filter(state -> !own.contains(state))
            .map(state -> Measure.population(question.statesOf(state)).named(state));
    return Stream.concat(species, question.measures.stream()).toList();
  }

  private IntFunction<double[]> oneRowByName(ToDoubleFunction<String> value) {
    return byName(name -> new double[] {value.applyAsDouble(name)});
  }

  private IntFunction<double[]> byName(Function<String, double[]> values) {
    int states = question.states.size();
    return c ->
        values.apply(
            c < states ? question.states.get(c) : question.measures.get(c - states).toString());
  }

  private static IntFunction<double[]> oneRow(double[] values) {
    return c -> new double[] {values[c]};
  }

  private double[][] rows(Cells cells) {
    List<double[]> series = new ArrayList<>();
    List<Column> columns = question.columns();
    for (int c = 0; c < columns.size(); c++) {
      series.add(cells.values.apply(c));
      for (Companion companion : columns.get(c).companions()) {
        series.add(Objects.requireNonNull(cells.companions.get(companion)).apply(c));
      }
    }
    return IntStream.range(0, series.get(0).length)
        .mapToObj(row -> series.stream().mapToDouble(values -> values[row]).toArray())
        .toArray(double[][]::new);
  }
}
