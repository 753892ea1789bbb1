package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.isomorphism.AtomEdges;
import dev.fepa.lump.internal.refine.HashGraph;
import dev.fepa.lump.internal.refine.UndoableRefiner;
import dev.fepa.ode.internal.network.Network;

/**
 * Which atoms have the same place in the trees of apparent rates, as EFL demands.
 *
 * <p>Atoms, contexts and joins are the vertices of one graph, in which each is linked to what it
 * lies in. Take an equitable partition of it in which the atoms of a cell are semi-isomorphic and
 * have equal populations. By induction from the leaves, the contexts of a cell have one apparent
 * rate, and by induction from the roots they have one factor. So the atoms of a cell have equal
 * derivatives, and stay equal. The orbits of any group of symmetries, nested or not, are equitable,
 * so the coarsest such partition misses none of them.
 */
final class Symmetry {
  // A total of these weights holds the numbers of children and of parents exactly.
  private static final long TO_PARENT = 1;
  private static final long TO_CHILD = 1L << 32;

  private final HashGraph graph;

  /** Contexts have the vertices from this one on, after the atoms and before the joins. */
  private final int firstContext;

  private final int firstJoin;

  /** By vertex. Joins have colour 0, and the entries of atoms are not used. */
  private final int[] colourOfNode;

  Symmetry(AtomEdges edges, Network network) {
    Network.Joins joins = network.joins;
    firstContext = edges.atomCount();
    firstJoin = firstContext + joins.contextCount();
    graph = HashGraph.of(firstJoin + joins.count(), links -> link(links, edges, joins));

    // A context that holds only joins has no action here: refinement finds it from those below.
    int[] action = new int[joins.contextCount()];
    for (int e = 0; e < edges.count(); e++) {
      action[edges.context[e]] = edges.action[e] + 1;
    }
    colourOfNode = new int[firstJoin + joins.count()];
    boolean sidesDiffer = !network.rho.isCommutative();
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        int side = sidesDiffer ? c - joins.firstOperand[j] : 0;
        colourOfNode[firstContext + c] = 2 + 2 * action[c] + side;
      }
    }
    colourOfNode[firstContext] = 1;
  }

  /** Context 0 is left out, since what lies in it is known by having no other parent. */
  private void link(HashGraph links, AtomEdges edges, Network.Joins joins) {
    for (int atom = 0; atom < edges.atomCount(); atom++) {
      for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
        if (edges.context[e] != 0) {
          links.link(atom, firstContext + edges.context[e], TO_PARENT, TO_CHILD);
        }
      }
    }
    for (int j = 0; j < joins.count(); j++) {
      if (joins.parent[j] != 0) {
        links.link(firstJoin + j, firstContext + joins.parent[j], TO_PARENT, TO_CHILD);
      }
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        links.link(firstContext + c, firstJoin + j, TO_PARENT, TO_CHILD);
      }
    }
  }

  /** Splits classes of atoms of one shape as little as makes them equitable. */
  int[] refine(int[] classOfAtom) {
    int[] colours = colourOfNode.clone();
    int taken = Numbering.count(colourOfNode);
    for (int atom = 0; atom < firstContext; atom++) {
      colours[atom] = taken + classOfAtom[atom];
    }
    UndoableRefiner cells = new UndoableRefiner(graph, colours);
    int[] blockOf = new int[firstContext];
    for (int atom = 0; atom < firstContext; atom++) {
      blockOf[atom] = cells.cellOf(atom);
    }
    return Numbering.canonical(blockOf);
  }
}
