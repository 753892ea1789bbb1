package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.refine.TolerantRefiner;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import dev.fepa.lump.internal.refine.WeightedGraph;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

/**
 * The contexts and joins that are left when the variables of each block are equal. Like joins in a
 * context become one with a weight, and like operands of a join become one with copies.
 */
final class MergedTrees {
  final Network.Joins joins;

  /** The merged context of each original one. */
  final int[] contextOf;

  /** How many original contexts each merged one stands for. */
  final int[] members;

  MergedTrees(Network network, int[] blockOf) {
    TreeNodes nodes = new TreeNodes(network, Numbering.count(blockOf));
    int[] colourOf = Indices.range(nodes.end());
    nodes.colour(colourOf);
    WeightedGraph graph = new WeightedGraph(nodes.end(), edges -> nodes.addEdges(blockOf, edges));
    int[] classOf = TolerantRefiner.coarsest(graph, colourOf, Tolerance.RELATIVE);

    // Numbered by first members, the operands of a join stay together and below its parent.
    contextOf = Numbering.canonical(Arrays.copyOfRange(classOf, nodes.context(0), nodes.join(0)));
    members = new int[Numbering.count(contextOf)];
    for (int merged : contextOf) {
      members[merged]++;
    }
    int[] joinOf = Numbering.canonical(Arrays.copyOfRange(classOf, nodes.join(0), nodes.end()));
    joins = mergeJoins(network.joins, joinOf);
  }

  private Network.Joins mergeJoins(Network.Joins original, int[] joinOf) {
    int count = Numbering.count(joinOf);
    int[] parent = new int[count];
    double[] weight = new double[count];
    int[] firstOperand = new int[count + 1];
    int[] copies = new int[members.length];
    copies[0] = 1;
    firstOperand[count] = members.length;
    int seen = 0;
    for (int j = 0; j < joinOf.length; j++) {
      weight[joinOf[j]] += original.weight[j];
      if (joinOf[j] == seen) {
        parent[seen] = contextOf[original.parent[j]];
        firstOperand[seen++] = contextOf[original.firstOperand[j]];
        for (int c = original.firstOperand[j]; c < original.firstOperand[j + 1]; c++) {
          copies[contextOf[c]] += original.copies[c];
        }
      }
    }
    for (int j = 0; j < count; j++) {
      weight[j] /= members[parent[j]];
    }
    return new Network.Joins(parent, weight, firstOperand, copies);
  }
}
