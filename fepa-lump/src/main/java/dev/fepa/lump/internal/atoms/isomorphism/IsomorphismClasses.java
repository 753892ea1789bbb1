package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.search.refine.UndoableRefiner;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Classes of isomorphic atoms. The first atom of a class is its <i>leader</i>, and each atom has a
 * bijection to its leader. At first each atom is alone, and {@link #merge} joins classes.
 *
 * <p>Sieves keep searches rare. Atoms that are written alike match at once, and those with colours
 * of their own drop out. The rest are refined together, and only atoms with the same multiset of
 * cells are searched in pairs.
 */
public final class IsomorphismClasses {
  /** By atom. */
  public final int[] leaderOf;

  /** By state: the matching state of the leader. */
  public final int[] imageOf;

  private final AtomEdges edges;

  public IsomorphismClasses(AtomEdges edges) {
    this.edges = edges;
    leaderOf = Indices.range(edges.atomCount());
    imageOf = Indices.range(edges.stateCount());
  }

  /** A copy, which can be merged further without changing the original. */
  public IsomorphismClasses(IsomorphismClasses original) {
    edges = original.edges;
    leaderOf = original.leaderOf.clone();
    imageOf = original.imageOf.clone();
  }

  /** Joins the classes whose leaders are isomorphic. Edges of one colour must have one action. */
  public void merge(int[] colourOfState, int[] colourOfEdge) {
    mergeCopies(colourOfState, colourOfEdge);
    mergeIsomorphic(colourOfState, colourOfEdge);
    // Leaders come first, so one pass follows every chain to its end.
    for (int atom = 0; atom < leaderOf.length; atom++) {
      leaderOf[atom] = leaderOf[leaderOf[atom]];
    }
    for (int s = 0; s < imageOf.length; s++) {
      imageOf[s] = imageOf[imageOf[s]];
    }
  }

  /**
   * Whether the bijections are forced, since refinement tells apart the states of their leaders.
   */
  public boolean isRigid(int[] colourOfState, int[] colourOfEdge) {
    boolean[] followed = new boolean[leaderOf.length];
    for (int atom = 0; atom < leaderOf.length; atom++) {
      followed[leaderOf[atom]] |= leaderOf[atom] != atom;
    }
    int[] leaders = leaders(atom -> followed[atom]);
    UndoableRefiner cells = refine(leaders, colourOfState, colourOfEdge);
    int[] lastOwner = new int[cells.cellCount()];
    Arrays.fill(lastOwner, -1);
    int vertex = 0;
    for (int atom : leaders) {
      for (int s = 0; s < edges.size(atom); s++) {
        int cell = cells.cellOf(vertex++);
        if (lastOwner[cell] == atom) {
          return false;
        }
        lastOwner[cell] = atom;
      }
    }
    return true;
  }

  /** Follows an atom's bijection with an automorphism of its leader. No merge may come after. */
  public void turn(int atom, int[] automorphism) {
    int first = edges.firstState[leaderOf[atom]];
    for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
      imageOf[s] = first + automorphism[imageOf[s] - first];
    }
  }

  /** Adds the bijections to blocks that are numbered in order, and that each lie in one class. */
  public AtomBlocks blocks(int[] blockOfAtom) {
    int[] firstVariable = new int[Numbering.count(blockOfAtom) + 1];
    int[] blockOfState = new int[imageOf.length];
    for (int atom = 0; atom < blockOfAtom.length; atom++) {
      int block = blockOfAtom[atom];
      firstVariable[block + 1] = firstVariable[block] + edges.size(atom);
      int shift = firstVariable[block] - edges.firstState[leaderOf[atom]];
      for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
        blockOfState[s] = imageOf[s] + shift;
      }
    }
    return new AtomBlocks(blockOfAtom, Numbering.canonical(blockOfState));
  }

  private int[] leaders(IntPredicate wanted) {
    return IntStream.range(0, leaderOf.length)
        .filter(atom -> leaderOf[atom] == atom && wanted.test(atom))
        .toArray();
  }

  /** The leaders that may match another. One with an edge of a colour that no other has cannot. */
  private int[] candidates(int[] colourOfEdge) {
    int[] lastOwner = new int[Numbering.count(colourOfEdge)];
    boolean[] shared = new boolean[lastOwner.length];
    for (int atom = 0; atom < leaderOf.length; atom++) {
      for (int e = edges.start(atom); leaderOf[atom] == atom && e < edges.start(atom + 1); e++) {
        int colour = colourOfEdge[e];
        shared[colour] |= lastOwner[colour] != 0 && lastOwner[colour] != atom + 1;
        lastOwner[colour] = atom + 1;
      }
    }
    return leaders(
        atom -> {
          int e = edges.start(atom);
          while (e < edges.start(atom + 1) && shared[colourOfEdge[e]]) {
            e++;
          }
          return e == edges.start(atom + 1);
        });
  }

  private void mergeCopies(int[] colourOfState, int[] colourOfEdge) {
    PairTable layouts = new PairTable();
    int[] firstWith = new int[leaderOf.length];
    for (int atom : candidates(colourOfEdge)) {
      int known = layouts.size();
      int layout = layouts.add(layoutHash(atom, colourOfState, colourOfEdge), 0);
      int first = firstWith[layout];
      if (layout == known) {
        firstWith[layout] = atom;
      } else if (isCopy(atom, first, colourOfState, colourOfEdge)) {
        leaderOf[atom] = first;
        for (int s = 0; s < edges.size(atom); s++) {
          imageOf[edges.firstState[atom] + s] = edges.firstState[first] + s;
        }
      }
    }
  }

  private long layoutHash(int atom, int[] colourOfState, int[] colourOfEdge) {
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

  private boolean isCopy(int atom, int original, int[] colourOfState, int[] colourOfEdge) {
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

  private void mergeIsomorphic(int[] colourOfState, int[] colourOfEdge) {
    int[] atoms = withEqualColours(candidates(colourOfEdge), colourOfState, colourOfEdge);
    UndoableRefiner cells = refine(atoms, colourOfState, colourOfEdge);
    PairTable multisets = new PairTable();
    int[] bucketOf = new int[atoms.length];
    for (int i = 0, vertex = 0; i < atoms.length; i++) {
      long hash = 0;
      for (int s = 0; s < edges.size(atoms[i]); s++) {
        hash += PairTable.scramble(cells.cellOf(vertex++));
      }
      bucketOf[i] = multisets.add(hash, 0);
    }
    for (int[] bucket : Numbering.members(bucketOf)) {
      // The leaders found so far are kept at the front of the bucket.
      int leaders = 0;
      for (int member : bucket) {
        int tried = 0;
        while (tried < leaders
            && !follow(atoms[member], atoms[bucket[tried]], colourOfState, colourOfEdge)) {
          tried++;
        }
        if (tried == leaders) {
          bucket[leaders++] = member;
        }
      }
    }
  }

  /** Drops each atom whose multiset of colours no other has, which spares refining it. */
  private int[] withEqualColours(int[] atoms, int[] colourOfState, int[] colourOfEdge) {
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

  private UndoableRefiner refine(int[] atoms, int[] colourOfState, int[] colourOfEdge) {
    WeightedGraph graph = edges.graph(colourOfEdge, atoms);
    int[] colours = new int[graph.nodeCount()];
    int vertex = 0;
    for (int atom : atoms) {
      System.arraycopy(colourOfState, edges.firstState[atom], colours, vertex, edges.size(atom));
      vertex += edges.size(atom);
    }
    return new UndoableRefiner(graph, colours);
  }

  /** Gives the atom that leader, if the two are isomorphic. */
  private boolean follow(int atom, int leader, int[] colourOfState, int[] colourOfEdge) {
    Checks.notInterrupted();
    int[] image = IsomorphismSearch.find(edges, colourOfState, colourOfEdge, atom, leader);
    if (image == null) {
      return false;
    }
    leaderOf[atom] = leader;
    for (int s = 0; s < image.length; s++) {
      imageOf[edges.firstState[atom] + s] = edges.firstState[leader] + image[s];
    }
    return true;
  }
}
