package dev.fepa.lump.internal.refine;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The coarsest partition of a graph in which totals that differ only by rounding count as equal.
 *
 * <p>A subtraction within a tolerance can hide a small weight behind a large one. So the pieces
 * that Hopcroft's rule spares are only put off, and are read once nothing else is left. That takes
 * one more pass over the edges, and a further one only if it does uncover such a weight.
 */
public final class TolerantRefiner extends RefinablePartition {
  private final WeightedGraph graph;
  private final Tolerance tolerance;

  /** The totals of one splitter, packed in the order of {@link #reached} to spare the cache. */
  private final Totals totals = new Totals(0);

  /** By node: its place in {@link #totals}, or −1 if the splitter has not reached it. */
  private final int[] totalOf;

  private final IntList reached = new IntList();
  private final BitSet putOff = new BitSet();
  private final BitSet members = new BitSet();

  /** The block of each node, numbered in the order of first nodes. Colours are never merged. */
  public static int[] coarsest(WeightedGraph graph, int[] colourOf, Tolerance tolerance) {
    TolerantRefiner refiner = new TolerantRefiner(graph, colourOf, tolerance);
    do {
      refiner.putOff.stream().forEach(refiner::await);
      refiner.putOff.clear();
      refiner.refine();
    } while (!refiner.putOff.isEmpty());
    return Numbering.canonical(refiner.cellOf);
  }

  private TolerantRefiner(WeightedGraph graph, int[] colourOf, Tolerance tolerance) {
    super(colourOf);
    this.graph = graph;
    this.tolerance = tolerance;

    totalOf = new int[colourOf.length];
    Arrays.fill(totalOf, -1);
  }

  @Override
  void spare(int cell) {
    putOff.set(cell);
  }

  @Override
  void splitBy(int splitter) {
    if (size(splitter) > nodes.length / Long.SIZE) {
      putInOrder(splitter);
    }
    for (int position = start[splitter]; position < end[splitter]; position++) {
      addEdgesOf(nodes[position]);
    }
    for (int total = 0; total < reached.size(); total++) {
      if (Math.abs(totals.value(total)) > totals.slack(total, tolerance)) {
        mark(reached.get(total));
      }
    }
    splitMarked();
    while (!reached.isEmpty()) {
      totalOf[reached.removeLast()] = -1;
    }
  }

  /**
   * Splitting shuffles a cell, and its edges would then be read from all over memory. For a large
   * cell, one pass over a bit for each node sorts it in time linear in its size.
   */
  private void putInOrder(int cell) {
    for (int position = start[cell]; position < end[cell]; position++) {
      members.set(nodes[position]);
    }
    int position = start[cell];
    for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
      nodes[position] = node;
      positionOf[node] = position++;
    }
    members.clear();
  }

  private void addEdgesOf(int node) {
    for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      int head = graph.head[edge];
      if (totalOf[head] < 0) {
        totalOf[head] = reached.size();
        totals.clear(reached.size());
        reached.add(head);
      }
      totals.add(totalOf[head], graph.weight[edge]);
    }
  }

  @Override
  double difference(int first, int second) {
    return totals.difference(totalOf[first], totalOf[second]);
  }

  /**
   * The totals of a piece have one value within the slack of them all, so a long chain of totals
   * that are each close to the next is not one piece.
   */
  @Override
  void findCuts(int from, int to, IntList starts) {
    int first = nodes[from];
    double reach = Double.NEGATIVE_INFINITY;
    int next = from;
    while (next < to) {
      int run = next;
      double slack = Double.POSITIVE_INFINITY;
      for (; next < to && difference(nodes[next], nodes[run]) == 0; next++) {
        slack = Math.min(slack, totals.slack(totalOf[nodes[next]], tolerance));
      }
      double offset = difference(nodes[run], first);
      if (offset - slack > reach) {
        starts.add(run);
        first = nodes[run];
        reach = slack;
      } else {
        reach = Math.min(reach, offset + slack);
      }
    }
  }
}
