package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.search.refine.RoundingRefiner;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.Totals.Tolerance;
import dev.fepa.lump.internal.search.refine.UndoableRefiner;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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
  public final Joins joins;

  /** Numbered by first members, the operands of a join stay together and below its parent. */
  private ContextClasses(Joins original, int[] classOf, int[] joinOf) {
    this.classOf = classOf;
    members = Numbering.sizes(classOf);
    joins = mergeJoins(original, joinOf);
  }

  /** Each context on its own. */
  public static ContextClasses unmerged(Joins joins) {
    return new ContextClasses(
        joins, Indices.range(joins.contextCount()), Indices.range(joins.count()));
  }

  /**
   * The contexts that are equal wherever the variables of each block are, and the laws of each
   * label.
   */
  public static ContextClasses of(FlowSystem network, int[] blockOf, int[] labelOf) {
    Flows flows = network.flows;
    int[] blockOfFlow = Indices.select(blockOf, flows.source);
    int[] sourceOf = network.laws.isConstant() ? blockOfFlow : PairTable.meet(blockOfFlow, labelOf);
    return ofLoads(
        network,
        Numbering.count(sourceOf),
        loads -> {
          for (int k = 0; k < flows.count(); k++) {
            loads.add(sourceOf[k], flows.context[k], flows.weight[k] * flows.rate[k]);
          }
        });
  }

  /** The contexts that would be equal but for the rates and the numbers of their flows. */
  public static ContextClasses ofShapes(FlowSystem network, int[] blockOf) {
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
      FlowSystem network, int sources, Consumer<WeightedGraph.Edges> loads) {
    int[] cellOf =
        RoundingRefiner.coarsest(
            rule(
                network,
                Indices.range(sources),
                Tolerance.RELATIVE,
                edges ->
                    loads.accept(
                        (source, context, load) -> {
                          if (context != 0) {
                            edges.add(source, sources + context, load);
                          }
                        })));
    return ofCells(network.joins, cellOf);
  }

  /** The node of context 0, given the cells of all nodes of a {@link #rule}. */
  public static int firstContext(Joins joins, int[] cellOf) {
    return cellOf.length - joins.contextCount() - joins.count();
  }

  /** The classes in a partition that obeys a {@link #rule}. */
  public static ContextClasses ofCells(Joins joins, int[] cellOf) {
    int firstContext = firstContext(joins, cellOf);
    int firstJoin = firstContext + joins.contextCount();
    return new ContextClasses(
        joins,
        Numbering.canonical(Arrays.copyOfRange(cellOf, firstContext, firstJoin)),
        Numbering.canonical(Arrays.copyOfRange(cellOf, firstJoin, cellOf.length)));
  }

  /**
   * The rule for the caller's nodes together with the trees. Context c is node {@code
   * colourOf.length + c}, and the joins follow the contexts.
   */
  public static Rule rule(
      FlowSystem network,
      int[] colourOf,
      Tolerance tolerance,
      Consumer<WeightedGraph.Edges> links) {
    return new Rule(
        colours(network, colourOf),
        tolerance,
        links.andThen(trees(network.joins, colourOf.length)));
  }

  /**
   * The blocks of that many first nodes in the coarsest partition by that rule. All weights must be
   * whole numbers, which makes it quicker.
   */
  public static int[] refineCounts(
      FlowSystem network, int[] colourOf, int nodes, Consumer<WeightedGraph.Edges> links) {
    int[] colours = colours(network, colourOf);
    WeightedGraph graph =
        new WeightedGraph(colours.length, links.andThen(trees(network.joins, colourOf.length)));
    UndoableRefiner cells = new UndoableRefiner(graph, colours);
    return Numbering.canonical(IntStream.range(0, nodes).map(cells::cellOf).toArray());
  }

  private static int[] colours(FlowSystem network, int[] colourOf) {
    Joins joins = network.joins;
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

  private static Consumer<WeightedGraph.Edges> trees(Joins joins, int first) {
    int firstJoin = first + joins.contextCount();
    return edges -> {
      for (int j = 0; j < joins.count(); j++) {
        edges.add(first + joins.parent[j], firstJoin + j, 1);
        edges.add(firstJoin + j, first + joins.parent[j], joins.weight[j]);
        for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
          edges.add(firstJoin + j, first + c, 1);
          edges.add(first + c, firstJoin + j, joins.copies[c]);
        }
      }
    };
  }

  private Joins mergeJoins(Joins original, int[] joinOf) {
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
    return new Joins(parent, weight, firstOperand, copies);
  }
}
