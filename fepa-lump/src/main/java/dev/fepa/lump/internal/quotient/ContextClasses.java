package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.refine.RefinablePartition;
import dev.fepa.lump.internal.refine.TolerantRefiner;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import dev.fepa.lump.internal.refine.UndoableRefiner;
import dev.fepa.lump.internal.refine.WeightedGraph;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Which contexts of a network are alike, and the trees in which each class of them is one context.
 *
 * <p>Contexts and joins are nodes of a graph, each linked to what it lies in, and the caller adds
 * the loads on the contexts. Take a partition in which the nodes of a class get equal totals from
 * every class. By induction from the leaves, the contexts of a class have one apparent rate, and by
 * induction from the roots they have one factor. The orbits of any group of symmetries, nested or
 * not, form such a partition, so the coarsest misses none of them.
 */
public final class ContextClasses {
  // The kinds of node, which are never merged.
  private static final int FREE_CONTEXT = 0;
  private static final int OPERAND = 1;
  private static final int RIGHT_OPERAND = 2;
  private static final int JOIN = 3;

  /** By context of the network. */
  public final int[] classOf;

  /** By class: how many contexts it holds. */
  public final int[] members;

  /** Like joins in a context are one with a weight, and like operands are one with copies. */
  public final Network.Joins joins;

  /** Numbered by first members, the operands of a join stay together and below its parent. */
  private ContextClasses(Network.Joins original, int[] classOf, int[] joinOf) {
    this.classOf = classOf;
    members = new int[Numbering.count(classOf)];
    for (int merged : classOf) {
      members[merged]++;
    }
    joins = mergeJoins(original, joinOf);
  }

  /** Each context on its own. */
  public static ContextClasses unmerged(Network.Joins joins) {
    return new ContextClasses(
        joins, Indices.range(joins.contextCount()), Indices.range(joins.count()));
  }

  /** The contexts that are equal wherever the variables of each block are. */
  public static ContextClasses of(Network network, int[] blockOf) {
    Network.Flows flows = network.flows;
    return ofLoads(
        network,
        Numbering.count(blockOf),
        loads -> {
          for (int k = 0; k < flows.count(); k++) {
            loads.add(blockOf[flows.source[k]], flows.context[k], flows.weight[k] * flows.rate[k]);
          }
        });
  }

  /** The contexts that would be equal but for the rates and the numbers of their flows. */
  public static ContextClasses ofShapes(Network network, int[] blockOf) {
    PairTable pairs = new PairTable();
    for (int k = 0; k < network.flows.count(); k++) {
      pairs.add(blockOf[network.flows.source[k]], network.flows.context[k]);
    }
    return ofLoads(
        network,
        Numbering.count(blockOf),
        loads -> {
          for (int pair = 0; pair < pairs.size(); pair++) {
            loads.add((int) pairs.first(pair), (int) pairs.second(pair), 1);
          }
        });
  }

  /** The contexts with equal loads. A load is an edge from one of some sources to a context. */
  public static ContextClasses ofLoads(
      Network network, int sources, Consumer<WeightedGraph.Edges> loads) {
    int[] cellOf =
        refine(
            network,
            Indices.range(sources),
            Tolerance.RELATIVE,
            edges ->
                loads.accept(
                    (source, context, load) -> {
                      if (context != 0) {
                        edges.add(source, sources + context, load);
                      }
                    }));
    int firstJoin = sources + network.joins.contextCount();
    return new ContextClasses(
        network.joins,
        Numbering.canonical(Arrays.copyOfRange(cellOf, sources, firstJoin)),
        Numbering.canonical(Arrays.copyOfRange(cellOf, firstJoin, cellOf.length)));
  }

  /**
   * Refines the caller's nodes together with the trees, and returns the class of every node.
   * Context c is node {@code colourOf.length + c}, and the joins follow the contexts.
   */
  public static int[] refine(
      Network network, int[] colourOf, Tolerance tolerance, Consumer<WeightedGraph.Edges> links) {
    return TolerantRefiner.coarsest(
        graph(network, colourOf.length, links), colours(network, colourOf), tolerance);
  }

  /** The same, but quicker, for a full network and links that only count. */
  public static RefinablePartition refineCounts(
      Network network, int[] colourOf, Consumer<WeightedGraph.Edges> links) {
    return new UndoableRefiner(graph(network, colourOf.length, links), colours(network, colourOf));
  }

  private static int[] colours(Network network, int[] colourOf) {
    Network.Joins joins = network.joins;
    int first = colourOf.length;
    int taken = Numbering.count(colourOf);
    int[] colours = Arrays.copyOf(colourOf, first + joins.contextCount() + joins.count());
    boolean sidesMatter = !network.rho.isCommutative();
    colours[first] = taken + FREE_CONTEXT;
    for (int j = 0; j < joins.count(); j++) {
      colours[first + joins.contextCount() + j] = taken + JOIN;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        colours[first + c] =
            taken + (sidesMatter && c > joins.firstOperand[j] ? RIGHT_OPERAND : OPERAND);
      }
    }
    return colours;
  }

  private static WeightedGraph graph(
      Network network, int first, Consumer<WeightedGraph.Edges> links) {
    Network.Joins joins = network.joins;
    int firstJoin = first + joins.contextCount();
    return new WeightedGraph(
        firstJoin + joins.count(),
        edges -> {
          links.accept(edges);
          for (int j = 0; j < joins.count(); j++) {
            edges.add(first + joins.parent[j], firstJoin + j, 1);
            edges.add(firstJoin + j, first + joins.parent[j], joins.weight[j]);
            for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
              edges.add(firstJoin + j, first + c, 1);
              edges.add(first + c, firstJoin + j, joins.copies[c]);
            }
          }
        });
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
        parent[seen] = classOf[original.parent[j]];
        firstOperand[seen++] = classOf[original.firstOperand[j]];
        for (int c = original.firstOperand[j]; c < original.firstOperand[j + 1]; c++) {
          copies[classOf[c]] += original.copies[c];
        }
      }
    }
    for (int j = 0; j < count; j++) {
      weight[j] /= members[parent[j]];
    }
    return new Network.Joins(parent, weight, firstOperand, copies);
  }
}
