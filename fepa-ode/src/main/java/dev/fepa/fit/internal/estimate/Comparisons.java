package dev.fepa.fit.internal.estimate;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.fepa.Parameter;
import dev.fepa.fit.Series;
import dev.fepa.fit.internal.likelihood.Prediction;
import dev.fepa.fit.internal.likelihood.Predictor;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sets the measurements beside the fitted model, in series that can be drawn. */
public final class Comparisons {
  private static final int INTERVALS = 200;

  private final Study study;
  private final double tolerance;
  private final List<Series> series = new ArrayList<>();

  /** By name: the quantities of which a trial has one time, as in a dose response. */
  private final ListMultimap<String, Spot> spots =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  private record Spot(Trial trial, Measurement measurement, double predicted) {}

  private Comparisons(Study study, double tolerance) {
    this.study = study;
    this.tolerance = tolerance;
  }

  /** The courses over time, and then the series across trials. */
  public static List<Series> of(Outcome outcome) {
    Comparisons all = new Comparisons(outcome.study(), outcome.tolerance());
    for (Trial trial : outcome.study().trials()) {
      // Batches of one quantity may have factors of their own, and so curves of their own.
      Multimaps.index(
              trial.measurements(),
              each -> List.of(each.quantity(), each.prediction(), each.isSteady()))
          .asMap()
          .values()
          .forEach(group -> all.add(trial, List.copyOf(group)));
    }
    all.spots.asMap().forEach((name, group) -> all.series.add(across(name, List.copyOf(group))));
    return List.copyOf(all.series);
  }

  private void add(Trial trial, List<Measurement> group) {
    Measurement first = group.get(0);
    if (group.stream().allMatch(each -> each.time() == first.time())) {
      double predicted = predictions(trial, List.of(first)).get(0).value();
      group.forEach(each -> spots.put(first.toString(), new Spot(trial, each, predicted)));
      return;
    }
    double end = group.stream().mapToDouble(Measurement::time).max().orElseThrow();
    // A ratio of measures often has no value at the start.
    int from = trial.measures().isEmpty() ? 0 : 1;
    List<Measurement> grid =
        DoubleStream.concat(
                IntStream.range(from, INTERVALS).mapToDouble(i -> end * i / INTERVALS),
                group.stream().mapToDouble(Measurement::time))
            .sorted()
            .distinct()
            .mapToObj(first::at)
            .toList();
    series.add(
        new Series(
            first.quantity() + trial.suffix(),
            "time",
            Lists.transform(group, each -> new Series.Point(each.time(), each.value())),
            predictions(trial, grid).stream()
                .filter(each -> Double.isFinite(each.value()))
                .map(each -> new Series.Point(each.measurement().time(), each.value()))
                .toList()));
  }

  private List<Prediction> predictions(Trial trial, List<Measurement> measurements) {
    return new Predictor(study.withTrials(List.of(trial.measuring(measurements))))
        .solve(study.given(), tolerance, false)
        .predictions(study.given());
  }

  /** The axis is a parameter that tells the trials apart, or else their number. */
  private static Series across(String name, List<Spot> group) {
    List<Trial> trials = group.stream().map(Spot::trial).distinct().toList();
    Optional<Parameter> axis =
        trials.get(0).settings().keySet().stream()
            .filter(
                parameter ->
                    trials.stream()
                            .map(trial -> trial.settings().get(parameter))
                            .filter(value -> value != null && value.isConstant())
                            .distinct()
                            .count()
                        == trials.size())
            .findFirst();
    ToDoubleFunction<Spot> x =
        spot ->
            axis.map(spot.trial.settings()::get)
                .map(value -> value.value(none -> 0))
                .orElse(trials.indexOf(spot.trial) + 1.0);
    SortedMap<Double, Series.Point> fitted = new TreeMap<>();
    group.forEach(
        each ->
            fitted.putIfAbsent(
                x.applyAsDouble(each), new Series.Point(x.applyAsDouble(each), each.predicted)));
    return new Series(
        name,
        axis.map(Parameter::toString).orElse("experiment"),
        Lists.transform(
            group, each -> new Series.Point(x.applyAsDouble(each), each.measurement.value())),
        List.copyOf(fitted.values()));
  }
}
