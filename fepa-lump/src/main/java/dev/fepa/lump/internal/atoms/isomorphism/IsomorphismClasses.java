package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.search.refine.UndoableRefiner;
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

  /** Joins the classes whose leaders are isomorphic. */
  public void merge(ColouredAtoms coloured) {
    mergeCopies(coloured);
    mergeIsomorphic(coloured);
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
  public boolean isRigid(ColouredAtoms coloured) {
    boolean[] followed = new boolean[leaderOf.length];
    for (int atom = 0; atom < leaderOf.length; atom++) {
      followed[leaderOf[atom]] |= leaderOf[atom] != atom;
    }
    int[] leaders = leaders(atom -> followed[atom]);
    UndoableRefiner cells = coloured.refine(leaders);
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

  private void mergeCopies(ColouredAtoms coloured) {
    PairTable layouts = new PairTable();
    int[] firstWith = new int[leaderOf.length];
    for (int atom : candidates(coloured.colourOfEdge())) {
      int known = layouts.size();
      int layout = layouts.add(coloured.layoutHash(atom), 0);
      int first = firstWith[layout];
      if (layout == known) {
        firstWith[layout] = atom;
      } else if (coloured.isCopy(atom, first)) {
        leaderOf[atom] = first;
        for (int s = 0; s < edges.size(atom); s++) {
          imageOf[edges.firstState[atom] + s] = edges.firstState[first] + s;
        }
      }
    }
  }

  private void mergeIsomorphic(ColouredAtoms coloured) {
    int[] atoms = coloured.withEqualColours(candidates(coloured.colourOfEdge()));
    UndoableRefiner cells = coloured.refine(atoms);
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
        while (tried < leaders && !follow(atoms[member], atoms[bucket[tried]], coloured)) {
          tried++;
        }
        if (tried == leaders) {
          bucket[leaders++] = member;
        }
      }
    }
  }

  /** Gives the atom that leader, if the two are isomorphic. */
  private boolean follow(int atom, int leader, ColouredAtoms coloured) {
    Checks.notInterrupted();
    int[] image = IsomorphismSearch.find(coloured, atom, leader);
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
