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
  private final List<Measure> measures;

  /** For each kind of cell, its values over the rows by the position of the column. */
  private record Cells(
      IntFunction<double[]> values, Map<Companion, IntFunction<double[]>> companions) {
    Cells(IntFunction<double[]> values) {
      this(values, new HashMap<>());
    }

    /** Adds a kind of cell, in place. */
    Cells add(Companion companion, IntFunction<double[]> cells) {
      companions.put(companion, cells);
      return this;
    }
  }

  public Answers(Question question, int threads) {
    this.question = question;
    this.threads = threads;
    wanted = question.call.columns;
    method = question.call.method;
    measures = question.measuresApart();
  }

  /** A row for each of the options' times. */
  public double[][] overTime(SolveOptions times) {
    SolveOptions options = question.printing(times);
    question.noteCaveats(Optional.empty());
    return rows(
        switch (method.method) {
          case FLUID -> fluid(options);
          case CHAIN -> cells(chain().solve(options, measures));
          case SIMULATE -> simulated(options);
        });
  }

  private MarkovChain chain() {
    return MarkovChain.of(question.system);
  }

  private Cells simulated(SolveOptions options) {
    SimulatedMoments runs = chain().simulate(options, measures, method.runs(false, threads));
    return cells(runs).add(Companion.INTERVAL, byName(runs.ci()::values));
  }

  private Cells cells(Moments moments) {
    return new Cells(byName(moments.mean()::values))
        .add(Companion.DEVIATION, byName(moments.sd()::values));
  }

  private Cells cells(EstimatedTrajectory solution) {
    solution.warnings().forEach(question::warn);
    return new Cells(byName(solution::values))
        .add(Companion.ESTIMATE, byName(solution::estimatedErrors));
  }

  private Cells cells(SteadyMoments moments) {
    return new Cells(oneRowByName(moments::mean))
        .add(Companion.DEVIATION, oneRowByName(moments::sd));
  }

  private Cells fluid(SolveOptions options) {
    Cells cells =
        wanted.bounds ? bounded(options) : cells(question.system.estimate(options, measures));
    if (question.uncertainty != null) {
      addBand(cells, question.uncertainty, options);
    }
    if (wanted.sd) {
      Moments noise = LinearNoise.of(question.system).solve(options, measures);
      noise.warnings().forEach(question::warn);
      cells.add(Companion.DEVIATION, byName(noise.sd()::values));
    }
    if (!question.parameters.isEmpty()) {
      SensitivityTrajectory slopes =
          question.system.sensitivities(
              options, measures, List.copyOf(new LinkedHashSet<>(question.parameters.values())));
      slopes.warnings().forEach(question::warn);
      question.parameters.forEach(
          (name, parameter) ->
              cells.add(
                  Companion.derivative(name),
                  byName(column -> slopes.derivatives(column, parameter))));
    }
    return cells;
  }

  private void addBand(Cells cells, Uncertainty uncertainty, SolveOptions options) {
    if (wanted.estimate) {
      Extremes found = uncertainty.estimate(question.system, options, measures);
      cells.add(Companion.LOWEST, byName(found::lowest));
      cells.add(Companion.HIGHEST, byName(found::highest));
      return;
    }
    Band band =
        guaranteed("--uncertain", () -> uncertainty.guarantee(question.system, options, measures));
    cells.add(Companion.LOW, byName(band::low));
    cells.add(Companion.HIGH, byName(band::high));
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

  private Cells bounded(SolveOptions options) {
    LumpedOde lumped = Objects.requireNonNull(question.lumped);
    // A measure may need classes that no column has selected.
    LumpedTrajectory solution =
        question.call.recovers()
            ? lumped.members().solve(options, measures)
            : guaranteed("--bounds", () -> lumped.guarantee(options, measures));
    guaranteed("--bounds", () -> Words.guarantee(lumped, solution))
        .forEach(sentence -> question.notes.accept("note: " + sentence));
    return cells(solution).add(Companion.GUARANTEE, byName(solution::errors));
  }

  /** The one row of the steady state. */
  public double[] steady(ProgressListener progress) {
    Cells cells =
        switch (method.method) {
          case FLUID -> fluidLimit(progress);
          case CHAIN -> cells(chain().steadyState(chainMeasures(), progress));
          case SIMULATE -> simulatedLimit(progress);
        };
    return rows(cells)[0];
  }

  private Cells fluidLimit(ProgressListener progress) {
    SteadyState steady = question.system.steadyState(progress);
    question.noteCaveats(Optional.of(steady));
    double[] values =
        Doubles.concat(
            question.states.stream().mapToDouble(steady::value).toArray(), steady.values(measures));
    Cells cells = new Cells(oneRow(values));
    if (question.uncertainty != null) {
      SteadyExtremes found =
          question.uncertainty.estimateSteadyState(
              question.system, question.states, measures, progress);
      cells.add(Companion.LOWEST, oneRowByName(found::lowest));
      cells.add(Companion.HIGHEST, oneRowByName(found::highest));
    } else if (wanted.estimate) {
      cells.add(Companion.ESTIMATE, oneRow(steady.estimatedErrors(question.states, measures)));
    }
    if (wanted.sd) {
      SteadyMoments noise = LinearNoise.of(question.system).steadyState(chainMeasures(), progress);
      cells.add(Companion.DEVIATION, oneRowByName(noise::sd));
    }
    question.parameters.forEach(
        (name, parameter) ->
            cells.add(
                Companion.derivative(name),
                oneRow(steady.derivatives(question.states, measures, parameter))));
    return cells;
  }

  private Cells simulatedLimit(ProgressListener progress) {
    SimulatedSteadyMoments runs =
        chain().simulateSteadyState(chainMeasures(), method.runs(true, threads), progress);
    runs.warnings().forEach(question::warn);
    return cells(runs).add(Companion.INTERVAL, oneRowByName(runs::ci));
  }

  /** The chain's steady state holds the system's own columns, so any other species is a measure. */
  private List<Measure> chainMeasures() {
    Set<String> own = new HashSet<>(question.system.columns());
    Stream<Measure> species =
        question.states.stream()
            .filter(state -> !own.contains(state))
            .map(state -> Measure.population(question.statesOf(state)).named(state));
    return Stream.concat(species, measures.stream()).toList();
  }

  private IntFunction<double[]> oneRowByName(ToDoubleFunction<String> value) {
    return byName(name -> new double[] {value.applyAsDouble(name)});
  }

  private IntFunction<double[]> byName(Function<String, double[]> values) {
    int states = question.states.size();
    return c ->
        values.apply(c < states ? question.states.get(c) : measures.get(c - states).toString());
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
