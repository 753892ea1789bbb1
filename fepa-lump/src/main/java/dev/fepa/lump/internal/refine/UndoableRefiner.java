package dev.fepa.lump.internal.refine;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.Sorting;

/**
 * Colour refinement that can be undone. It splits cells of vertices until the partition is
 * <i>equitable</i>: the vertices of a cell all receive the same total weight from each cell.
 *
 * <p>The largest part of a split cell need not be used to split others (Hopcroft's rule), so each
 * arc is followed O(log n) times. With the sorting of the totals that makes O(m log² n) at worst.
 */
public final class UndoableRefiner {
  private final HashGraph graph;

  /** The vertices, with cell c from {@code start[c]} up to {@code end[c]}. */
  private final int[] vertices;

  private final int[] position;
  private final int[] cellOf;
  private final int[] start;
  private final int[] end;

  /** The cell from whose end each cell was cut. */
  private final int[] parent;

  private int cells;

  /** A stack of the cells that have yet to split others. */
  private final int[] waiting;

  private final boolean[] isWaiting;
  private int waitingCount;

  // During one round: what each vertex has received, and how many of each cell have received any.
  private final long[] received;
  private final int[] touched;
  private final int[] touchedCells;
  private final int[] senders;

  /** Refines the given colours, which are at least 0. */
  public UndoableRefiner(HashGraph graph, int[] colours) {
    this.graph = graph;
    int n = colours.length;
    cellOf = Numbering.canonical(colours);
    cells = Numbering.count(cellOf);
    vertices = new int[n];
    position = new int[n];
    start = new int[n];
    end = new int[n];
    parent = new int[n];
    waiting = new int[n];
    isWaiting = new boolean[n];
    received = new long[n];
    touched = new int[n];
    touchedCells = new int[n];
    senders = new int[n];
    layOutCells();
    refine();
  }

  private void layOutCells() {
    for (int cell : cellOf) {
      end[cell]++;
    }
    for (int cell = 0, next = 0; cell < cells; cell++) {
      start[cell] = next;
      next += end[cell];
      end[cell] = start[cell];
      enqueue(cell);
    }
    for (int v = 0; v < vertices.length; v++) {
      position[v] = end[cellOf[v]]++;
      vertices[position[v]] = v;
    }
  }

  /** Cells are numbered in the order in which they were made. */
  public int cellCount() {
    return cells;
  }

  public int cellOf(int vertex) {
    return cellOf[vertex];
  }

  public int size(int cell) {
    return end[cell] - start[cell];
  }

  public int member(int cell, int index) {
    return vertices[start[cell] + index];
  }

  /** Gives two vertices of a larger cell a cell of their own, and refines. */
  public void individualise(int first, int second) {
    int cell = cellOf[first];
    move(first, end[cell] - 1);
    move(second, end[cell] - 2);
    enqueue(cut(cell, end[cell] - 2));
    refine();
  }

  /** Goes back to the partition that had this many cells. */
  public void undo(int cellCount) {
    while (cells > cellCount) {
      int cell = --cells;
      for (int i = start[cell]; i < end[cell]; i++) {
        cellOf[vertices[i]] = parent[cell];
      }
      end[parent[cell]] = end[cell];
    }
  }

  private void refine() {
    while (waitingCount > 0) {
      Checks.notInterrupted();
      int splitter = waiting[--waitingCount];
      isWaiting[splitter] = false;
      for (int i = send(splitter) - 1; i >= 0; i--) {
        split(touchedCells[i]);
      }
    }
  }

  /** Moves each receiver to the end of its cell. Returns the number of cells that have any. */
  private int send(int splitter) {
    int size = size(splitter);
    System.arraycopy(vertices, start[splitter], senders, 0, size);
    int count = 0;
    for (int i = 0; i < size; i++) {
      for (int arc = graph.firstArc[senders[i]]; arc < graph.firstArc[senders[i] + 1]; arc++) {
        int v = graph.neighbour[arc];
        int cell = cellOf[v];
        if (size(cell) == 1) {
          continue;
        }
        if (position[v] < end[cell] - touched[cell]) {
          if (touched[cell]++ == 0) {
            touchedCells[count++] = cell;
          }
          move(v, end[cell] - touched[cell]);
          received[v] = 0;
        }
        received[v] += graph.weight[arc];
      }
    }
    return count;
  }

  private void split(int cell) {
    int from = end[cell] - touched[cell];
    touched[cell] = 0;
    Sorting.byKey(vertices, from, end[cell], received);
    int firstNew = cells;
    for (int i = end[cell] - 1; i >= from; i--) {
      position[vertices[i]] = i;
      if (i > start[cell] && (i == from || received[vertices[i]] != received[vertices[i - 1]])) {
        cut(cell, i);
      }
    }
    int spared = cell;
    for (int part = firstNew; part < cells && !isWaiting[cell]; part++) {
      spared = size(part) > size(spared) ? part : spared;
    }
    for (int part = firstNew; part < cells; part++) {
      enqueue(part == spared ? cell : part);
    }
  }

  /** Makes a new cell of the vertices of a cell from a position on. */
  private int cut(int cell, int from) {
    int part = cells++;
    parent[part] = cell;
    start[part] = from;
    end[part] = end[cell];
    end[cell] = from;
    for (int i = from; i < end[part]; i++) {
      cellOf[vertices[i]] = part;
    }
    return part;
  }

  private void move(int vertex, int to) {
    int displaced = vertices[to];
    vertices[position[vertex]] = displaced;
    position[displaced] = position[vertex];
    vertices[to] = vertex;
    position[vertex] = to;
  }

  private void enqueue(int cell) {
    isWaiting[cell] = true;
    waiting[waitingCount++] = cell;
  }
}
