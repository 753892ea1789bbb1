package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import java.util.Arrays;

/**
 * Cells of nodes, split until the nodes of a cell get the same total weight from every cell.
 *
 * <p>Each cell in turn is a <i>splitter</i>: a refiner adds up its edges at their heads, and cells
 * are split by those totals. When a cell splits, its largest piece need not be a splitter again,
 * since its totals follow by subtraction. So an edge is read O(log n) times (Hopcroft's rule, as in
 * Valmari and Franceschinis, <i>Simple O(m log n) Time Markov Chain Lumping</i>, 2010).
 */
public abstract class RefinablePartition {
  /** Cell c is the range of this permutation from {@code start[c]} up to {@code end[c]}. */
  final int[] nodes;

  final int[] positionOf;
  final int[] cellOf;
  final int[] start;
  final int[] end;
  int cells;

  /** By cell: how many nodes, at the end of its range, are marked. */
  private final int[] marked;

  private final boolean[] isWaiting;
  private final IntList waiting = new IntList();
  private final IntList markedCells = new IntList();
  private final IntList cuts = new IntList();
  private final NodeSorter sorter = new NodeSorter();

  /** Starts from one cell for each colour. Colours are at least 0. */
  RefinablePartition(int[] colourOf) {
    int count = colourOf.length;
    cellOf = Numbering.canonical(colourOf);
    cells = Numbering.count(cellOf);
    Buckets buckets = Buckets.of(cells, cellOf);
    nodes = buckets.members;
    start = Arrays.copyOf(buckets.first, count);
    end = new int[count];
    positionOf = new int[count];
    marked = new int[count];
    isWaiting = new boolean[count];
    for (int position = 0; position < count; position++) {
      positionOf[nodes[position]] = position;
    }
    for (int cell = 0; cell < cells; cell++) {
      end[cell] = buckets.first[cell + 1];
      await(cell);
    }
  }

  /** Finds the totals from the splitter, marks their nodes and calls {@link #splitMarked}. */
  abstract void splitBy(int splitter);

  /** A marked node's total, to the nearest double. */
  abstract double rounded(int node);

  /** What that leaves out. */
  double remainder(int node) {
    return 0;
  }

  /** Whether a cell, whose marked nodes are these, is seen to stay whole without sorting them. */
  boolean staysWhole(int from, int to) {
    return false;
  }

  /** Lists the positions at which pieces start, in a range of marked nodes sorted by total. */
  abstract void findCuts(int from, int to, IntList starts);

  /** Hears of each piece that Hopcroft's rule spares. */
  void spare(int cell) {}

  /** Cells are numbered in the order in which they were made. */
  public final int cellCount() {
    return cells;
  }

  public final int cellOf(int node) {
    return cellOf[node];
  }

  public final int size(int cell) {
    return end[cell] - start[cell];
  }

  public final int member(int cell, int index) {
    return nodes[start[cell] + index];
  }

  /** Makes the cell a splitter. */
  final void await(int cell) {
    if (!isWaiting[cell]) {
      isWaiting[cell] = true;
      waiting.add(cell);
    }
  }

  /** Splits until no splitter is left. */
  final void refine() {
    while (!waiting.isEmpty()) {
      Checks.notInterrupted();
      int splitter = waiting.removeLast();
      isWaiting[splitter] = false;
      splitBy(splitter);
    }
  }

  /** Marks a node that is not marked, unless it is alone in its cell. */
  final void mark(int node) {
    int cell = cellOf[node];
    if (size(cell) > 1) {
      if (marked[cell]++ == 0) {
        markedCells.add(cell);
      }
      swap(positionOf[node], end[cell] - marked[cell]);
    }
  }

  /** Cuts pieces of marked nodes from the ends of their cells, and clears the marks. */
  final void splitMarked() {
    while (!markedCells.isEmpty()) {
      int cell = markedCells.removeLast();
      int from = end[cell] - marked[cell];
      marked[cell] = 0;
      if (staysWhole(from, end[cell])) {
        continue;
      }
      if (!haveOneTotal(from, end[cell])) {
        sorter.sort(nodes, from, end[cell], this::rounded, this::remainder);
        for (int position = from; position < end[cell]; position++) {
          positionOf[nodes[position]] = position;
        }
      }
      findCuts(from, end[cell], cuts);
      int firstNew = cells;
      while (!cuts.isEmpty() && cuts.last() > start[cell]) {
        cut(cell, cuts.removeLast());
      }
      cuts.clear();
      int spared = cell;
      for (int piece = firstNew; piece < cells && !isWaiting[cell]; piece++) {
        spared = size(piece) > size(spared) ? piece : spared;
      }
      for (int piece = firstNew; piece < cells; piece++) {
        await(piece == spared ? cell : piece);
      }
      if (firstNew < cells && !isWaiting[spared]) {
        spare(spared);
      }
    }
  }

  /** Makes a new cell of the nodes of a cell from a position on. */
  final int cut(int cell, int from) {
    int piece = cells++;
    start[piece] = from;
    end[piece] = end[cell];
    end[cell] = from;
    assign(piece, piece);
    return piece;
  }

  /** Gives the nodes in the range of a piece to a cell. */
  final void assign(int piece, int cell) {
    for (int position = start[piece]; position < end[piece]; position++) {
      cellOf[nodes[position]] = cell;
    }
  }

  private boolean haveOneTotal(int from, int to) {
    int first = nodes[from];
    for (int position = from + 1; position < to; position++) {
      int node = nodes[position];
      if (rounded(node) != rounded(first) || remainder(node) != remainder(first)) {
        return false;
      }
    }
    return true;
  }

  final void swap(int first, int second) {
    int node = nodes[first];
    nodes[first] = nodes[second];
    nodes[second] = node;
    positionOf[nodes[first]] = first;
    positionOf[node] = second;
  }
}
