package dev.fepa.lump.internal.search.refine;

import java.util.function.Consumer;

/**
 * A weighted directed graph. Node u has the edges from {@code firstEdge[u]} up to the next entry.
 */
public final class WeightedGraph {
  /** Takes the edges of a graph. */
  @FunctionalInterface
  public interface Edges {
    void add(int from, int to, double weight);

    /** An edge whose weight scales with one of the numbers that a perturbation may move. */
    default void addMultiple(int from, int to, double weight, int number) {
      add(from, to, weight);
    }
  }

  final int[] firstEdge;
  final int[] head;
  final double[] weight;

  /** The description is run twice, to count and then to fill, so that no list has to grow. */
  public WeightedGraph(int nodes, Consumer<Edges> description) {
    int[] free = new int[nodes + 1];
    description.accept((from, to, value) -> free[from]++);
    for (int node = 0; node < nodes; node++) {
      free[node + 1] = Math.addExact(free[node + 1], free[node]);
    }
    int[] heads = new int[free[nodes]];
    double[] weights = new double[heads.length];
    description.accept(
        (from, to, value) -> {
          int edge = --free[from];
          heads[edge] = to;
          weights[edge] = value;
        });
    firstEdge = free;
    head = heads;
    weight = weights;
  }

  public int nodeCount() {
    return firstEdge.length - 1;
  }
}
