package dev.fepa.lump.internal.refine;

import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.isomorphism.AtomEdges;
import java.util.Arrays;

/**
 * What a {@link UndoableRefiner} works on: each vertex sends a weight to each of its neighbours.
 * The arcs of vertex v are those from {@code firstArc[v]} up to the next entry.
 */
public final class HashGraph {
  public final int[] firstArc;
  final int[] neighbour;
  final long[] weight;

  /** Lists the links of a graph. It is asked twice, first to count them and then to store them. */
  @FunctionalInterface
  public interface Links {
    void addTo(HashGraph graph);
  }

  /** While the graph is built: where the next arc of each vertex goes. */
  private final int[] next;

  private HashGraph(int[] firstArc) {
    this.firstArc = firstArc;
    next = Arrays.copyOf(firstArc, firstArc.length - 1);
    neighbour = new int[firstArc[next.length]];
    weight = new long[neighbour.length];
  }

  public static HashGraph of(int vertices, Links links) {
    HashGraph degrees = new HashGraph(new int[vertices + 1]);
    links.addTo(degrees);
    int[] firstArc = new int[vertices + 1];
    for (int v = 0; v < vertices; v++) {
      firstArc[v + 1] = Math.addExact(firstArc[v], degrees.next[v]);
    }
    HashGraph graph = new HashGraph(firstArc);
    links.addTo(graph);
    return graph;
  }

  /**
   * Some atoms side by side, their states numbered in that order. An edge sends a hash of its
   * colour and direction, so a sum of weights is a hash of a multiset of edges.
   */
  public static HashGraph ofAtoms(AtomEdges edges, int[] colourOfEdge, int... atoms) {
    int states = 0;
    for (int atom : atoms) {
      states += edges.size(atom);
    }
    return of(
        states,
        graph -> {
          int first = 0;
          for (int atom : atoms) {
            int shift = first - edges.firstState[atom];
            for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
              long forward = PairTable.scramble(2L * colourOfEdge[e]);
              long backward = PairTable.scramble(2L * colourOfEdge[e] + 1);
              graph.link(edges.source[e] + shift, edges.target[e] + shift, forward, backward);
            }
            first += edges.size(atom);
          }
        });
  }

  /** Makes {@code from} send the first weight to {@code to}, which sends the second one back. */
  public void link(int from, int to, long forward, long backward) {
    add(from, to, forward);
    add(to, from, backward);
  }

  private void add(int from, int to, long sent) {
    int arc = next[from]++;
    // The graph that only counts has no room for arcs.
    if (neighbour.length > 0) {
      neighbour[arc] = to;
      weight[arc] = sent;
    }
  }
}
