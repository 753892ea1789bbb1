package dev.fepa.ode.internal.sensitivity;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.MeasureTerms;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.network.Reduction;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A model's system over its whole structure, so that a rate of 0 has a derivative too. */
public final class DifferentiableModel implements Differentiable {
  private final Variation variation;
  private final Compilation compilation;
  private final Map<Parameter, Double> values;
  private final Network network;

  public static Differentiable of(Model model, Synchronisation rho) {
    Compilation whole = Compilation.of(model.variation().structure.flat(), rho);
    return new DifferentiableModel(model.variation(), whole, Map.of(), whole.network);
  }

  private DifferentiableModel(
      Variation variation,
      Compilation compilation,
      Map<Parameter, Double> values,
      Network network) {
    this.variation = variation;
    this.compilation = compilation;
    this.values = values;
    this.network = network;
  }

  @Override
  public Variation variation() {
    return variation;
  }

  @Override
  public Differentiable under(Map<Parameter, Double> others) {
    Network changed = compilation.networkWithRates(variation.rates(others));
    return new DifferentiableModel(variation, compilation, others, changed);
  }

  @Override
  public Dynamics dynamics() {
    return new NetworkDynamics(network);
  }

  @Override
  public double[] rates() {
    return network.flows.rate;
  }

  @Override
  public Direction direction(Parameter parameter) {
    Variation.Numbers slopes = variation.derivative(parameter, values);
    double[] rates = Indices.select(slopes.rates(), compilation.transitionOfFlow);
    return new Direction(rates, slopes.populations(), new double[0]);
  }

  @Override
  public Outputs outputs(List<List<String>> columns, List<Measure> measures) {
    FlatModel model = compilation.model;
    int[][] sums =
        columns.stream()
            .map(states -> states.stream().mapToInt(model::state).toArray())
            .toArray(int[][]::new);
    List<MeasureTerms> terms =
        new ModelReadout(compilation, network, Reduction.identity(network)).terms(measures);
    FlowTangent tangent = new FlowTangent(network);
    return new Outputs() {
      @Override
      public int[] variables() {
        return terms.isEmpty()
            ? Arrays.stream(sums).flatMapToInt(Arrays::stream).toArray()
            : Indices.range(network.dimension());
      }

      @Override
      public double[] read(double[] x, double[] s, Direction direction) {
        double[] row = new double[sums.length + terms.size()];
        if (!terms.isEmpty()) {
          tangent.moveTo(x);
          tangent.synchronise(s, direction.rates());
        }
        Arrays.setAll(
            row,
            i ->
                i < sums.length
                    ? sum(s, sums[i])
                    : slope(terms.get(i - sums.length), tangent, x, s, direction));
        return row;
      }
    };
  }

  private double slope(
      MeasureTerms terms, FlowTangent tangent, double[] x, double[] s, Direction direction) {
    double inside = sum(x, terms.states);
    double insideSlope = sum(s, terms.states);
    double flowSlope = Arrays.stream(terms.flows).mapToDouble(tangent::flowSlope).sum();
    return switch (terms.measure.kind()) {
      case POPULATION -> insideSlope;
      case THROUGHPUT -> flowSlope;
      case UTILISATION -> {
        double agentsSlope =
            MeasureTerms.agents(compilation.model, direction.initial(), terms.states);
        yield (insideSlope - inside / terms.agents * agentsSlope) / terms.agents;
      }
      case RESPONSE_TIME -> {
        double flow = Arrays.stream(terms.flows).mapToDouble(tangent::flow).sum();
        yield (insideSlope - inside / flow * flowSlope) / flow;
      }
    };
  }

  private static double sum(double[] values, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += values[index];
    }
    return sum;
  }
}
