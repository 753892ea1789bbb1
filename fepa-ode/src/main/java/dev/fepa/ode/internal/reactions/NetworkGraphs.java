package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.GraphBuilder;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles formulas over the species, observables and functions of a network. */
public final class NetworkGraphs {
  private NetworkGraphs() {}

  /** The graph of the network's modulators. */
  public static Graph ofModulators(FlatReactions network) {
    return of(network, network.laws.modulators);
  }

  /**
   * The graph of formulas that are written as the network stores its own, for all values of its
   * parameters.
   */
  public static Graph of(FlatReactions network, Collection<Formula> formulas) {
    if (formulas.isEmpty()) {
      return Graph.EMPTY;
    }
    GraphBuilder graph =
        new GraphBuilder(
            (builder, reading) -> {
              WeightedSum sum = WeightedSum.of(network.select(reading.states()));
              return builder.sum(sum.indices, sum.weights);
            });
    for (int o : observablesIn(network, formulas)) {
      graph.define(network.observables[o], observable(network, o, graph));
    }
    network.laws.functions.forEach((name, formula) -> graph.define(name, graph.add(formula)));
    return graph.build(formulas.stream().mapToInt(graph::add).toArray());
  }

  /** Whether two networks of one structure are sure to have the same graph of modulators. */
  static boolean readAlike(FlatReactions one, FlatReactions other) {
    return one.laws.modulators.isEmpty()
        || (one.parameters.values().keySet().equals(other.parameters.values().keySet())
            && one.weightFormulas.equals(other.weightFormulas));
  }

  /** The observables that these formulas or the network's functions mention. */
  static int[] observablesIn(FlatReactions network, Collection<Formula> formulas) {
    return Stream.concat(formulas.stream(), network.laws.functions.values().stream())
        .flatMap(formula -> formula.names().stream())
        .filter(name -> !network.parameters.values().containsKey(name))
        .mapToInt(network::findObservable)
        .filter(o -> o >= 0)
        .distinct()
        .toArray();
  }

  /** The terms whose weights follow parameters are added to the sum of the others. */
  private static int observable(FlatReactions network, int o, GraphBuilder graph) {
    Quantities weights = network.weightFormulas;
    int[] terms = IntStream.range(network.firstTerm[o], network.firstTerm[o + 1]).toArray();
    int[] plain = Arrays.stream(terms).filter(weights::isPlain).toArray();
    int sum =
        graph.sum(
            Indices.select(network.termSpecies, plain), Indices.select(network.termWeight, plain));
    for (int t : terms) {
      if (!weights.isPlain(t)) {
        int term =
            graph.apply(
                Operator.TIMES,
                graph.add(weights.formula(t)),
                graph.variable(network.termSpecies[t]));
        sum = graph.apply(Operator.PLUS, sum, term);
      }
    }
    return sum;
  }

  /** Those formulas at the network's own values, as a lumping compares them. */
  public static NormalForm normalForm(FlatReactions network, Collection<Formula> formulas) {
    return NormalForm.of(
        Program.of(of(network, formulas), network.parameters::value), network.species.length);
  }
}
