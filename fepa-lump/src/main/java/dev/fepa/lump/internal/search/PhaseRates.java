package dev.fepa.lump.internal.search;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.List;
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
  public static Model structure(Model model, List<Map<Parameter, Double>> phases) {
    boolean revives =
        phases.stream()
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
    return rates.length == FlatModel.of(model).rate.length
        ? rates
        : Indices.select(rates, places(model));
  }

  /** By transition of the model: its place in the structure. */
  private static int[] places(Model model) {
    double[] all = FlatModel.of(ModelVariation.of(model).structure).rate;
    boolean isWhole = all.length == FlatModel.of(model).rate.length;
    return IntStream.range(0, all.length).filter(k -> isWhole || all[k] > 0).toArray();
  }

  /** The model's full network, with the rates and laws that it has under these values. */
  public static FlowSystem network(Model model, Compilation full, Map<Parameter, Double> values) {
    FlowSystem rated = full.networkWithRates(of(model, values));
    return rated.laws.isConstant() ? rated : rated.at(ModelVariation.of(model).table(values));
  }

  /** By transition of the model, in numbers. */
  public static Laws laws(Model model, Map<Parameter, Double> values) {
    if (FlatModel.of(model).laws.isConstant()) {
      return Laws.NONE;
    }
    ModelVariation variation = ModelVariation.of(model);
    return variation.laws().select(places(model)).at(variation.table(values));
  }

  /** The model with these rates and laws, in which a transition at rate 0 keeps its place. */
  public static Model applied(Model model, double[] rates, Laws laws) {
    FlatModel flat = FlatModel.of(model);
    return Walks.mapGraphs(
        model,
        i -> {
          AtomGraph graph = AtomGraph.of(flat.atoms[i]);
          int[] own =
              IntStream.range(flat.firstTransition[i], flat.firstTransition[i + 1]).toArray();
          return graph
              .withRates(Indices.select(rates, own))
              .withLaws(laws.select(own), graph.fixed);
        });
  }

  /** For values under which a lumping does not hold. */
  public static IllegalArgumentException refusal(Map<Parameter, Double> values) {
    return new IllegalArgumentException(
        "The lumping does not hold with %s. Lump with throughout(options), which finds one that holds at all times"
            .formatted(values));
  }
}
