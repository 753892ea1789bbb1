package dev.fepa.lump.internal.search;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The rates that a model has while some parameters have other values. */
public final class PhaseRates {
  private PhaseRates() {}

  /** Options with that end whose changes make this schedule. */
  public static SolveOptions options(Timeline<Map<Parameter, Double>> schedule, double until) {
    SolveOptions options = SolveOptions.until(until);
    Map<Parameter, Double> before = Map.of();
    for (int phase = 0; phase < schedule.size(); phase++) {
      for (Map.Entry<Parameter, Double> entry : schedule.get(phase).entrySet()) {
        if (!entry.getValue().equals(before.get(entry.getKey()))) {
          options = options.at(schedule.start(phase), entry.getKey(), entry.getValue());
        }
      }
      before = schedule.get(phase);
    }
    return options;
  }

  /** The model, with its transitions at rate 0 as transitions if some phase gives one a rate. */
  public static Model structure(Model model, Timeline<Map<Parameter, Double>> schedule) {
    boolean revives =
        schedule.values().stream()
            .anyMatch(
                values ->
                    !values.isEmpty() && revives(model, ModelVariation.of(model).rates(values)));
    return revives ? ModelVariation.of(model).structure : model;
  }

  private static boolean revives(Model model, double[] rates) {
    double[] present = FlatModel.of(ModelVariation.of(model).structure).rate;
    return present.length > FlatModel.of(model).rate.length
        && IntStream.range(0, rates.length).anyMatch(k -> present[k] == 0 && rates[k] > 0);
  }

  /** By transition of the model. Some may be 0. */
  public static double[] of(Model model, Map<Parameter, Double> values) {
    double[] rates = ModelVariation.of(model).rates(values);
    if (revives(model, rates)) {
      throw refusal(values);
    }
    double[] present = FlatModel.of(ModelVariation.of(model).structure).rate;
    return rates.length == FlatModel.of(model).rate.length
        ? rates
        : IntStream.range(0, rates.length)
            .filter(k -> present[k] > 0)
            .mapToDouble(k -> rates[k])
            .toArray();
  }

  /** The model with these rates, in which a transition at rate 0 keeps its place. */
  public static Model applied(Model model, double[] rates) {
    FlatModel flat = FlatModel.of(model);
    return Walks.mapGraphs(
        model,
        i ->
            AtomGraph.of(flat.atoms[i])
                .withRates(
                    Arrays.copyOfRange(
                        rates, flat.firstTransition[i], flat.firstTransition[i + 1])));
  }

  /** For values under which a lumping does not hold. */
  public static IllegalArgumentException refusal(Map<Parameter, Double> values) {
    return new IllegalArgumentException(
        "The lumping does not hold with %s. Lump with throughout(options), which finds one that holds at all times"
            .formatted(values));
  }
}
