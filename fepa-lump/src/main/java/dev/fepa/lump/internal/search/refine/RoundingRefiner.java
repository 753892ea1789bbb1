package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.IntList;

/** The refiner for exact lumping, to which totals that differ only by rounding are equal. */
public final class RoundingRefiner extends TolerantRefiner {
  private final WeightedGraph graph;

  RoundingRefiner(Rule rule) {
    super(rule);
    graph = rule.graph();
  }

  /** The cell of each node in the coarsest partition, numbered in the order of first nodes. */
  public static int[] coarsest(Rule rule) {
    return new RoundingRefiner(rule).run();
  }

  @Override
  void addEdges(int splitter) {
    for (int position = start[splitter]; position < end[splitter]; position++) {
      int node = nodes[position];
      for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
        totals.add(total(graph.head[edge]), graph.weight[edge]);
      }
    }
  }

  @Override
  boolean isZero(int total) {
    return Math.abs(totals.value(total)) <= totals.slack(total, rule.tolerance);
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
        slack = Math.min(slack, totals.slack(totalOf[nodes[next]], rule.tolerance));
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
