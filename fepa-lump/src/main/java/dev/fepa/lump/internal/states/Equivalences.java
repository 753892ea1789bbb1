package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.internal.Rounding;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.quotient.TreeNodes;
import dev.fepa.lump.internal.refine.TolerantRefiner;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import dev.fepa.lump.internal.refine.WeightedGraph;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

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
   * Variables of a block start equal, and have the same net rate from every block in every class of
   * contexts. {@link TreeNodes} gives those classes.
   */
  static int[] backward(Network original, int[] colourOf) {
    int variables = original.dimension();
    int[] identity = Indices.range(variables);
    // Net rates are compared very finely, so rates that differ by rounding are made equal first.
    Network merged = Quotient.forward(original, identity);
    Network network = merged.withRates(withoutRounding(merged.flows.rate));

    TreeNodes trees = new TreeNodes(network, variables);
    int[] colours = new int[trees.end() + network.flows.count()];
    System.arraycopy(colourOf, 0, colours, 0, variables);
    trees.colour(colours);
    Arrays.fill(colours, trees.end(), colours.length, trees.unusedColour());
    WeightedGraph graph =
        new WeightedGraph(
            colours.length,
            edges -> {
              trees.addEdges(identity, edges);
              addNetRates(network, trees, edges);
              addInitialValues(network, trees, edges);
            });
    return Arrays.copyOf(TolerantRefiner.coarsest(graph, colours, Tolerance.EVERY_TERM), variables);
  }

  /** Context 0 is a class of its own, so its edges can tell variables apart by any number. */
  private static void addInitialValues(
      Network network, TreeNodes trees, WeightedGraph.Edges edges) {
    for (int v = 0; v < network.dimension(); v++) {
      edges.add(trees.context(0), v, network.initial[v]);
    }
  }

  private static void addNetRates(Network network, TreeNodes trees, WeightedGraph.Edges edges) {
    Network.Flows flows = network.flows;
    for (int k = 0; k < flows.count(); k++) {
      int flow = trees.end() + k;
      int source = flows.source[k];
      int target = flows.target[k];
      edges.add(source, flow, 1);
      edges.add(trees.context(flows.context[k]), flow, 1);
      if (source != target) {
        edges.add(flow, source, -flows.rate[k]);
        edges.add(flow, target, flows.rate[k] * (network.size[source] / network.size[target]));
      }
    }
  }

  /** Gives each value the least of those that it equals but for rounding. */
  private static double[] withoutRounding(double[] values) {
    double[] least = values.clone();
    Arrays.sort(least);
    int count = 0;
    for (int i = 0; i < least.length; i++) {
      if (count == 0 || !Rounding.equal(least[count - 1], least[i])) {
        least[count++] = least[i];
      }
    }
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int found = Arrays.binarySearch(least, 0, count, values[i]);
      result[i] = least[found >= 0 ? found : -found - 2];
    }
    return result;
  }
}
