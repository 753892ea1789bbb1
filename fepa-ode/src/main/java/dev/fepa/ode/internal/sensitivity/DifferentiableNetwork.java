package dev.fepa.ode.internal.sensitivity;

import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.reactions.ReactionDynamics;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A reaction network's system. */
public final class DifferentiableNetwork implements Differentiable {
  /** The derivative of one output, with the tangent at x. */
  @FunctionalInterface
  private interface Slope {
    double at(double[] x, double[] s, Direction direction);
  }

  private final NetworkVariation variation;
  private final Map<Parameter, Double> values;
  private final ReactionDynamics dynamics;
  private final FlatReactions network;

  public static Differentiable of(ReactionNetwork network) {
    return new DifferentiableNetwork(
        network.variation(), Map.of(), new ReactionDynamics(network.flat()));
  }

  private DifferentiableNetwork(
      NetworkVariation variation, Map<Parameter, Double> values, ReactionDynamics dynamics) {
    this.variation = variation;
    this.values = values;
    this.dynamics = dynamics;
    network = dynamics.network;
  }

  @Override
  public Variation variation() {
    return variation;
  }

  @Override
  public Differentiable under(Map<Parameter, Double> others) {
    double[] unused = variation.rates(others);
    return new DifferentiableNetwork(
        variation, others, dynamics.withNumbersOf(variation.with(others)));
  }

  @Override
  public Dynamics dynamics() {
    return dynamics;
  }

  @Override
  public double[] rates() {
    return network.rate;
  }

  @Override
  public Direction direction(Parameter parameter) {
    Variation.Numbers slopes = variation.derivative(parameter, values);
    double[] weights =
        parameter.kind() == ParameterKind.NAMED
            ? network.weightFormulas.derivatives(network.parameters, parameter.name())
            : new double[network.termWeight.length];
    return new Direction(slopes.rates(), slopes.populations(), weights);
  }

  @Override
  public Outputs outputs(List<List<String>> columns, List<Measure> measures) {
    ReactionReadout readout = new ReactionReadout(network);
    ReactionTangent tangent = new ReactionTangent(network);
    List<Slope> slopes = new ArrayList<>();
    columns.forEach(column -> slopes.add(column(column, readout)));
    measures.forEach(measure -> slopes.add(measure(measure, readout, tangent)));
    return new Outputs() {
      @Override
      public int[] variables() {
        return Indices.range(network.species.length);
      }

      @Override
      public double[] read(double[] x, double[] s, Direction direction) {
        tangent.moveTo(x);
        return slopes.stream().mapToDouble(slope -> slope.at(x, s, direction)).toArray();
      }
    };
  }

  private Slope column(List<String> parts, ReactionReadout readout) {
    int o = parts.size() == 1 ? network.findObservable(parts.get(0)) : -1;
    if (o < 0) {
      int[] species = parts.stream().mapToInt(readout::headOf).toArray();
      return (x, s, direction) -> Arrays.stream(species).mapToDouble(i -> s[i]).sum();
    }
    int[] of = network.termSpecies;
    return (x, s, direction) ->
        IntStream.range(network.firstTerm[o], network.firstTerm[o + 1])
            .mapToDouble(t -> network.termWeight[t] * s[of[t]] + direction.weights()[t] * x[of[t]])
            .sum();
  }

  /** The measure has been accepted by the system's own readout. */
  private Slope measure(Measure measure, ReactionReadout readout, ReactionTangent tangent) {
    BitSet chosen = new BitSet();
    List<String> names = Arrays.asList(network.species);
    Arrays.stream(
            NamePatterns.select(
                measure.states(), names, network::findSpecies, "The network has no species"))
        .forEach(chosen::set);
    Slope inside = (x, s, direction) -> chosen.stream().mapToDouble(i -> s[i]).sum();
    double[] counts = new double[network.rate.length];
    Slope flux =
        (x, s, direction) ->
            IntStream.range(0, counts.length)
                .filter(r -> counts[r] != 0)
                .mapToDouble(r -> counts[r] * tangent.fluxSlope(r, s, direction.rates()[r]))
                .sum();
    return switch (measure.kind()) {
      case POPULATION, UTILISATION -> inside;
      case THROUGHPUT -> {
        for (int r : readout.reactions(measure.action())) {
          IntStream reactants =
              Arrays.stream(
                  network.reactant, network.firstReactant[r], network.firstReactant[r + 1]);
          counts[r] = chosen.isEmpty() ? 1 : (double) reactants.filter(chosen::get).count();
        }
        yield flux;
      }
      case RESPONSE_TIME -> {
        Arrays.setAll(counts, r -> losses(r, chosen));
        yield (x, s, direction) -> {
          double leaving =
              IntStream.range(0, counts.length).mapToDouble(r -> counts[r] * tangent.flux(r)).sum();
          double time = inside.at(x, x, direction) / leaving;
          return (inside.at(x, s, direction) - time * flux.at(x, s, direction)) / leaving;
        };
      }
    };
  }

  /** What one firing takes from the chosen species, or 0 if the reaction adds to them. */
  private double losses(int reaction, BitSet chosen) {
    NetChanges changes = network.changes();
    double net = 0;
    for (int c = changes.first[reaction]; c < changes.first[reaction + 1]; c++) {
      net += chosen.get(changes.species[c]) ? changes.amount[c] : 0;
    }
    return (network.rate[reaction] < 0 ? net > 0 : net < 0) ? -net : 0;
  }
}
