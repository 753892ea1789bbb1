package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.internal.search.refine.UndoableRefiner;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Atoms with a colour for each state and each edge, which an isomorphism has to keep. Edges of one
 * colour must have one action.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ColouredAtoms(AtomEdges edges, int[] colourOfState, int[] colourOfEdge) {
  /**
   * Some atoms side by side, their states numbered in that order. An edge sends a hash of its
   * colour and direction to each of its ends, so a sum of weights is a hash of a multiset of edges.
   */
  WeightedGraph graph(int... atoms) {
    return new WeightedGraph(
        Arrays.stream(atoms).map(edges::size).sum(),
        graph -> {
          int first = 0;
          for (int atom : atoms) {
            int shift = first - edges.firstState[atom];
            for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
              graph.add(
                  edges.source[e] + shift, edges.target[e] + shift, hash(2L * colourOfEdge[e]));
              graph.add(
                  edges.target[e] + shift, edges.source[e] + shift, hash(2L * colourOfEdge[e] + 1));
            }
            first += edges.size(atom);
          }
        });
  }

  /** A whole number from 1 to 2³¹, so that no sum over the edges of a graph overflows a long. */
  private static double hash(long colour) {
    return (double) ((PairTable.scramble(colour) >>> 33) + 1);
  }

  /** Equal for atoms that are written alike. */
  long layoutHash(int atom) {
    int first = edges.firstState[atom];
    long hash = 0;
    for (int s = first; s < edges.firstState[atom + 1]; s++) {
      hash = PairTable.scramble(hash + Sorting.key(colourOfState[s], degree(s)));
    }
    for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
      hash = PairTable.scramble(hash + Sorting.key(colourOfEdge[e], edges.target[e] - first));
    }
    return hash;
  }

  /** Whether two atoms are written alike, state by state and edge by edge. */
  boolean isCopy(int atom, int original) {
    int stateShift = edges.firstState[atom] - edges.firstState[original];
    int edgeShift = edges.start(atom) - edges.start(original);
    boolean same = edges.size(atom) == edges.size(original);
    for (int s = edges.firstState[atom]; same && s < edges.firstState[atom + 1]; s++) {
      same =
          colourOfState[s] == colourOfState[s - stateShift] && degree(s) == degree(s - stateShift);
    }
    for (int e = edges.start(atom); same && e < edges.start(atom + 1); e++) {
      same =
          colourOfEdge[e] == colourOfEdge[e - edgeShift]
              && edges.target[e] == edges.target[e - edgeShift] + stateShift;
    }
    return same;
  }

  private int degree(int state) {
    return edges.firstEdge[state + 1] - edges.firstEdge[state];
  }

  /** Drops each atom whose multiset of colours no other has, which spares refining it. */
  int[] withEqualColours(int[] atoms) {
    PairTable multisets = new PairTable();
    int[] multisetOf = new int[atoms.length];
    int[] count = new int[atoms.length];
    for (int i = 0; i < atoms.length; i++) {
      int atom = atoms[i];
      multisetOf[i] =
          multisets.add(
              multisetHash(colourOfState, edges.firstState[atom], edges.firstState[atom + 1]),
              multisetHash(colourOfEdge, edges.start(atom), edges.start(atom + 1)));
      count[multisetOf[i]]++;
    }
    return IntStream.range(0, atoms.length)
        .filter(i -> count[multisetOf[i]] > 1)
        .map(i -> atoms[i])
        .toArray();
  }

  private static long multisetHash(int[] colours, int from, int to) {
    long hash = 0;
    for (int i = from; i < to; i++) {
      hash += PairTable.scramble(colours[i]);
    }
    return hash;
  }

  /** The cells of the {@link #graph} of some atoms. */
  UndoableRefiner refine(int[] atoms) {
    WeightedGraph graph = graph(atoms);
    int[] colours = new int[graph.nodeCount()];
    int vertex = 0;
    for (int atom : atoms) {
      System.arraycopy(colourOfState, edges.firstState[atom], colours, vertex, edges.size(atom));
      vertex += edges.size(atom);
    }
    return new UndoableRefiner(graph, colours);
  }
}
