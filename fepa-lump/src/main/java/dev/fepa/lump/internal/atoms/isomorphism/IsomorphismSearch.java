package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.search.refine.UndoableRefiner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds an isomorphism between two coloured atoms of one size, by individualisation and refinement.
 *
 * <p>The two graphs are refined as one, with the left atom's n states as vertices 0 to n − 1 and
 * the right one's after them. An isomorphism keeps cells, so each cell must be half left and half
 * right. While some cell has more than two vertices, the search pairs two of them and refines
 * again.
 *
 * <p>When a pairing fails, so does its image under any automorphism of the right atom that keeps
 * the earlier pairings. Skipping those is what spares symmetric atoms a factorial search.
 */
final class IsomorphismSearch {
  private final ColouredAtoms atoms;
  private final int left;
  private final int right;
  private final int n;
  private final UndoableRefiner cells;

  /** Picks candidates. The seed is fixed, so one input always gives one bijection. */
  private final SplittableRandom random = new SplittableRandom(0);

  /** Whether to try first the state with the same number, as a reader would expect. */
  private boolean prefersSameNumber = true;

  private IsomorphismSearch(ColouredAtoms atoms, int left, int right, int[] colours) {
    this.atoms = atoms;
    this.left = left;
    this.right = right;
    n = atoms.edges().size(left);
    cells = new UndoableRefiner(atoms.graph(left, right), colours);
  }

  /**
   * For each state of the left atom, its image in the right one, both counted from the atom's first
   * state. Null if there is no isomorphism.
   */
  static int @Nullable [] find(ColouredAtoms atoms, int left, int right) {
    AtomEdges edges = atoms.edges();
    if (edges.size(left) != edges.size(right) || edges.count(left) != edges.count(right)) {
      return null;
    }
    return of(atoms, left, right).search();
  }

  /** That many automorphisms of an atom, drawn at random, or none if refinement rules them out. */
  static List<int[]> randomAutomorphisms(ColouredAtoms atoms, int atom, int count) {
    IsomorphismSearch search = of(atoms, atom, atom);
    search.prefersSameNumber = false;
    int cellCount = search.cells.cellCount();
    List<int[]> found = new ArrayList<>();
    while (cellCount < search.n && found.size() < count) {
      found.add(Objects.requireNonNull(search.search()));
      search.cells.undo(cellCount);
    }
    return found;
  }

  private static IsomorphismSearch of(ColouredAtoms atoms, int left, int right) {
    AtomEdges edges = atoms.edges();
    int n = edges.size(left);
    PairTable small = new PairTable();
    int[] colours = new int[2 * n];
    for (int s = 0; s < n; s++) {
      colours[s] = small.add(atoms.colourOfState()[edges.firstState[left] + s], 0);
      colours[n + s] = small.add(atoms.colourOfState()[edges.firstState[right] + s], 0);
    }
    return new IsomorphismSearch(atoms, left, right, colours);
  }

  private int @Nullable [] search() {
    Deque<Choice> path = new ArrayDeque<>();
    boolean alive = isBalanced(0);
    while (alive) {
      int vertex = path.isEmpty() ? 0 : path.peek().vertex;
      while (vertex < n && cells.size(cells.cellOf(vertex)) == 2) {
        vertex++;
      }
      if (vertex < n) {
        path.push(new Choice(vertex));
      } else {
        int[] image = pairing();
        if (keepsEdges(image)) {
          return image;
        }
      }
      while (!path.isEmpty() && !path.peek().advance()) {
        path.pop();
      }
      alive = !path.isEmpty();
    }
    return null;
  }

  /** Whether the cells from this one on are half left. If so, those they were cut from are too. */
  private boolean isBalanced(int firstCell) {
    for (int cell = firstCell; cell < cells.cellCount(); cell++) {
      int surplus = 0;
      for (int i = 0; i < cells.size(cell); i++) {
        surplus += cells.member(cell, i) < n ? 1 : -1;
      }
      if (surplus != 0) {
        return false;
      }
    }
    return true;
  }

  private int[] pairing() {
    int[] image = new int[n];
    for (int v = 0; v < n; v++) {
      int cell = cells.cellOf(v);
      image[v] = Math.max(cells.member(cell, 0), cells.member(cell, 1)) - n;
    }
    return image;
  }

  /** Refinement compares hashes, so only this check makes the answer certain. */
  private boolean keepsEdges(int[] image) {
    AtomEdges edges = atoms.edges();
    int from = edges.firstState[left];
    int to = edges.firstState[right];
    for (int e = edges.start(left); e < edges.start(left + 1); e++) {
      int source = to + image[edges.source[e] - from];
      int match = edges.find(source, to + image[edges.target[e] - from], edges.action[e]);
      if (match < 0 || atoms.colourOfEdge()[match] != atoms.colourOfEdge()[e]) {
        return false;
      }
    }
    return true;
  }

  /** An automorphism of the right atom that keeps the cells and takes one vertex to the other. */
  private int @Nullable [] automorphism(int from, int to) {
    int[] colours = new int[2 * n];
    for (int s = 0; s < n; s++) {
      colours[s] = cells.cellOf(n + s);
      colours[n + s] = colours[s];
    }
    colours[from - n] = cells.cellCount();
    colours[to] = cells.cellCount();
    return new IsomorphismSearch(atoms, right, right, colours).search();
  }

  /** The search for the partner of one left vertex. */
  private final class Choice {
    final int vertex;
    private final int cell;
    private final int cellCount = cells.cellCount();
    private int partner = -1;

    /** Made at the first failure. Most choices have none, and must not cost O(n) each. */
    private @Nullable Failures failures;

    Choice(int vertex) {
      this.vertex = vertex;
      cell = cells.cellOf(vertex);
    }

    /** Pairs the vertex with the next partner that leaves the cells balanced, if there is one. */
    boolean advance() {
      if (partner < 0 && pairWith(firstCandidate())) {
        return true;
      }
      cells.undo(cellCount);
      if (failures == null) {
        failures = new Failures();
      }
      failures.addCostly(partner);
      for (int candidate = partner(failures); candidate >= 0; candidate = partner(failures)) {
        if (pairWith(candidate)) {
          return true;
        }
        cells.undo(cellCount);
        failures.add(candidate);
      }
      return false;
    }

    /** Half of all random probes find a right vertex, whereas a scan could pass n left ones. */
    private int firstCandidate() {
      int candidate = prefersSameNumber ? n + vertex : vertex;
      while (candidate < n || cells.cellOf(candidate) != cell) {
        candidate = cells.member(cell, random.nextInt(cells.size(cell)));
      }
      return candidate;
    }

    private int partner(Failures known) {
      for (; known.next < 2 * n; known.next++) {
        if (cells.cellOf(known.next) == cell && !known.covers(known.next)) {
          return known.next;
        }
      }
      return -1;
    }

    private boolean pairWith(int candidate) {
      partner = candidate;
      cells.individualise(vertex, candidate);
      return isBalanced(cellCount);
    }
  }

  /** The right vertices that cannot be the partner in one choice, closed under automorphisms. */
  private final class Failures {
    /** All candidates before this one have failed. */
    int next = n;

    /** Sets of states, with one more node, n, for those that fail. */
    private final DisjointSets orbits = new DisjointSets(n + 1);

    /** The first failure, and those that took a search: the ones not to repeat. */
    private final List<Integer> costly = new ArrayList<>();

    void add(int vertex) {
      orbits.join(vertex - n, n);
    }

    void addCostly(int vertex) {
      add(vertex);
      costly.add(vertex);
    }

    boolean covers(int vertex) {
      for (int i = 0; i < costly.size() && !orbits.areJoined(vertex - n, n); i++) {
        int[] image = automorphism(costly.get(i), vertex);
        for (int s = 0; image != null && s < n; s++) {
          orbits.join(s, image[s]);
        }
      }
      return orbits.areJoined(vertex - n, n);
    }
  }
}
