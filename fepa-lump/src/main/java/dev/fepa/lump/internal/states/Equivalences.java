package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.refine.TolerantRefiner;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import dev.fepa.lump.internal.refine.ValueClasses;
import dev.fepa.lump.internal.refine.WeightedGraph;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The coarsest forward and backward equivalences of a network, each posed as a {@link
 * TolerantRefiner}.
 *
 * <p>Both rules speak of a pair, a block and a context, where a graph has room for one. So each
 * flow is a node too. Its class is that pair, and its edges carry its rate on to the variables.
 */
final class Equivalences {
  private Equivalences() {}

  /**
   * Variables of a block have the same total rate into every block in every context, and add the
   * same to each apparent rate per agent. The second follows from the first unless the network is
   * already a backward quotient.
   */
  static int[] forward(Network network, int[] colourOf) {
    Network.Flows flows = network.flows;
    int firstContext = network.dimension();
    int contexts = network.joins.contextCount();
    int firstFlow = firstContext + contexts;
    int[] colours = Indices.range(firstFlow + flows.count());
    System.arraycopy(colourOf, 0, colours, 0, colourOf.length);
    for (int k = 0; k < flows.count(); k++) {
      colours[firstFlow + k] = firstFlow + flows.context[k];
    }
    WeightedGraph graph =
        new WeightedGraph(
            colours.length,
            edges -> {
              for (int k = 0; k < flows.count(); k++) {
                int source = flows.source[k];
                edges.add(flows.target[k], firstFlow + k, 1);
                edges.add(firstFlow + k, source, flows.rate[k]);
                if (flows.context[k] != 0) {
                  double perAgent = flows.weight[k] * flows.rate[k] / network.size[source];
                  edges.add(firstContext + flows.context[k], source, perAgent);
                }
              }
            });
    return Arrays.copyOf(
        TolerantRefiner.coarsest(graph, colours, Tolerance.RELATIVE), firstContext);
  }

  /**
   * Variables of a block start equal, and have the same net rate from every block in every one of
   * the {@link ContextClasses}.
   */
  static int[] backward(Network original, int[] colourOf) {
    int variables = original.dimension();
    Network network = Quotient.forward(original, Indices.range(variables));
    Network.Flows flows = network.flows;
    // Net rates are compared very finely, so rates that differ by rounding are made equal first.
    double[] rate = ValueClasses.withoutRounding(flows.rate);
    int firstContext = variables + flows.count();
    int[] colours = Arrays.copyOf(colourOf, firstContext);
    Arrays.fill(colours, variables, firstContext, Numbering.count(colourOf));
    Consumer<WeightedGraph.Edges> links =
        edges -> {
          // Context 0 is a class of its own, so its edges can tell variables apart by any number.
          for (int v = 0; v < variables; v++) {
            edges.add(firstContext, v, network.initial[v]);
          }
          for (int k = 0; k < flows.count(); k++) {
            int source = flows.source[k];
            int target = flows.target[k];
            edges.add(source, variables + k, 1);
            edges.add(firstContext + flows.context[k], variables + k, 1);
            if (flows.context[k] != 0) {
              edges.add(source, firstContext + flows.context[k], flows.weight[k] * rate[k]);
            }
            if (source != target) {
              edges.add(variables + k, source, -rate[k]);
              edges.add(
                  variables + k, target, rate[k] * (network.size[source] / network.size[target]));
            }
          }
        };
    return Arrays.copyOf(
        ContextClasses.refine(network, colours, Tolerance.EVERY_TERM, links), variables);
  }
}
