package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.search.refine.Totals.Tolerance;
import java.util.function.Consumer;

/**
 * What makes a partition lumpable: the nodes of a cell have one colour, and get the same total from
 * every cell under every label.
 *
 * <p>An edge leads to a <i>slot</i>, which is a node under a label. Slot v is node v under label 0,
 * and the slots with other labels follow.
 */
public final class Rule {
  final int[] colourOf;
  final Tolerance tolerance;
  final Consumer<WeightedGraph.Edges> edges;

  // By slot, less the number of nodes.
  private final int[] nodeOfSlot;
  private final int[] labelOfSlot;

  /** A rule with no labels. */
  public Rule(int[] colourOf, Tolerance tolerance, Consumer<WeightedGraph.Edges> edges) {
    this(colourOf, tolerance, new int[0], new int[0], edges);
  }

  /** A rule with further slots, whose labels are above 0. */
  public Rule(
      int[] colourOf,
      Tolerance tolerance,
      int[] nodeOfSlot,
      int[] labelOfSlot,
      Consumer<WeightedGraph.Edges> edges) {
    this.colourOf = colourOf;
    this.tolerance = tolerance;
    this.nodeOfSlot = nodeOfSlot;
    this.labelOfSlot = labelOfSlot;
    this.edges = edges;
  }

  /** The same rule from another starting partition. */
  public Rule within(int[] colours) {
    return new Rule(colours, tolerance, nodeOfSlot, labelOfSlot, edges);
  }

  WeightedGraph graph() {
    return new WeightedGraph(colourOf.length, edges);
  }

  public int slotCount() {
    return colourOf.length + nodeOfSlot.length;
  }

  int labelCount() {
    return Math.max(1, Numbering.count(labelOfSlot));
  }

  public int node(int slot) {
    return slot < colourOf.length ? slot : nodeOfSlot[slot - colourOf.length];
  }

  public int label(int slot) {
    return slot < colourOf.length ? 0 : labelOfSlot[slot - colourOf.length];
  }
}
