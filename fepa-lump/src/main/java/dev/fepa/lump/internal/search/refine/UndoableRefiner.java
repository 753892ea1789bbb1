package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.IntList;

/** Colour refinement that can be undone. Weights are whole numbers, and are added exactly. */
public final class UndoableRefiner extends RefinablePartition {
  private final WeightedGraph graph;

  /** By node, during one round. It is 0 until the node is reached, since weights are above 0. */
  private final long[] received;

  private final IntList reached = new IntList();

  /** Refines the given colours, which are at least 0. */
  public UndoableRefiner(WeightedGraph graph, int[] colours) {
    super(colours);
    this.graph = graph;
    received = new long[colours.length];
    refine();
  }

  /** Gives two nodes of a larger cell a cell of their own, and refines. */
  public void individualise(int first, int second) {
    int cell = cellOf[first];
    swap(positionOf[first], end[cell] - 1);
    swap(positionOf[second], end[cell] - 2);
    await(cut(cell, end[cell] - 2));
    refine();
  }

  /** Goes back to the partition that had this many cells. Each was cut from the one before it. */
  public void undo(int cellCount) {
    while (cells > cellCount) {
      int piece = --cells;
      int parent = cellOf[nodes[start[piece] - 1]];
      assign(piece, parent);
      end[parent] = end[piece];
    }
  }

  @Override
  void splitBy(int splitter) {
    for (int position = start[splitter]; position < end[splitter]; position++) {
      int node = nodes[position];
      for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
        if (received[graph.head[edge]] == 0) {
          reached.add(graph.head[edge]);
        }
        received[graph.head[edge]] += (long) graph.weight[edge];
      }
    }
    for (int i = 0; i < reached.size(); i++) {
      mark(reached.get(i));
    }
    splitMarked();
    while (!reached.isEmpty()) {
      received[reached.removeLast()] = 0;
    }
  }

  @Override
  double rounded(int node) {
    return (double) received[node];
  }

  @Override
  void findCuts(int from, int to, IntList starts) {
    for (int position = from; position < to; position++) {
      if (position == from || received[nodes[position]] != received[nodes[position - 1]]) {
        starts.add(position);
      }
    }
  }
}
