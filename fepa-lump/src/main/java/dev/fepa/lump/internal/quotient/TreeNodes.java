package dev.fepa.lump.internal.quotient;

import dev.fepa.lump.internal.refine.TolerantRefiner;
import dev.fepa.lump.internal.refine.WeightedGraph;
import dev.fepa.ode.internal.network.Network;

/**
 * The contexts and joins of a network as nodes of a {@link WeightedGraph}, after the nodes that
 * stand for populations. Nodes that {@link TolerantRefiner} leaves in one class have equal apparent
 * rates, because their children match, and equal factors, because their parents do too.
 */
public final class TreeNodes {
  // The kinds of node, which are never merged.
  private static final int FREE_CONTEXT = 0;
  private static final int OPERAND = 1;
  private static final int RIGHT_OPERAND = 2;
  private static final int JOIN = 3;
  private static final int KINDS = 4;

  private final Network network;
  private final int first;

  /** The nodes below {@code first} are the populations. */
  public TreeNodes(Network network, int first) {
    this.network = network;
    this.first = first;
  }

  public int context(int context) {
    return first + context;
  }

  int join(int join) {
    return first + network.joins.contextCount() + join;
  }

  /** One more than the last node. */
  public int end() {
    return join(network.joins.count());
  }

  /** Colours these nodes. The colours below {@code first} are left to the populations. */
  public void colour(int[] colourOf) {
    Network.Joins joins = network.joins;
    boolean sidesMatter = !network.rho.isCommutative();
    colourOf[context(0)] = first + FREE_CONTEXT;
    for (int j = 0; j < joins.count(); j++) {
      colourOf[join(j)] = first + JOIN;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        int kind = sidesMatter && c > joins.firstOperand[j] ? RIGHT_OPERAND : OPERAND;
        colourOf[context(c)] = first + kind;
      }
    }
  }

  /** A colour above those of the populations and of these nodes. */
  public int unusedColour() {
    return first + KINDS;
  }

  /** Adds the edges into these nodes, given the node that stands for each variable. */
  public void addEdges(int[] nodeOfVariable, WeightedGraph.Edges edges) {
    Network.Flows flows = network.flows;
    for (int k = 0; k < flows.count(); k++) {
      if (flows.context[k] != 0) {
        edges.add(
            nodeOfVariable[flows.source[k]],
            context(flows.context[k]),
            flows.weight[k] * flows.rate[k]);
      }
    }
    Network.Joins joins = network.joins;
    for (int j = 0; j < joins.count(); j++) {
      edges.add(context(joins.parent[j]), join(j), 1);
      edges.add(join(j), context(joins.parent[j]), joins.weight[j]);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        edges.add(join(j), context(c), 1);
        edges.add(context(c), join(j), joins.copies[c]);
      }
    }
  }
}
