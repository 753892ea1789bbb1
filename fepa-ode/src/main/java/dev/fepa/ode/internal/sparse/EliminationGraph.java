package dev.fepa.ode.internal.sparse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * An undirected graph from which nodes are eliminated: the neighbours of each become a clique.
 *
 * <p>A hub, such as a server that every class uses, must not cost its degree each time one of its
 * neighbours goes. So dead nodes stay in a list until it is next read, an edge is looked for from
 * its end with the shorter list, and edges between two hubs are remembered.
 */
final class EliminationGraph {
  /** The live neighbours of each node. */
  final int[] degree;

  /** The list entries that have been read or written so far. */
  long work;

  /** Node v's list has {@code length[v]} entries from {@code start[v]}, and room for more. */
  private int[] pool;

  private int used;
  private final int[] start;
  private final int[] length;
  private final int[] room;
  private final boolean[] dead;

  /** {@code seenFrom[b] == a} only if a and b are adjacent. */
  private final int[] seenFrom;

  private final int[] hubs;
  private final Set<Long> hubEdges = new HashSet<>();

  /** Has an edge for each entry off the diagonal. Entries may repeat. */
  EliminationGraph(int size, int[] row, int[] column) {
    degree = new int[size];
    start = new int[size];
    length = new int[size];
    room = new int[size];
    dead = new boolean[size];
    seenFrom = new int[size];
    hubs = new int[size];
    for (int e = 0; e < row.length; e++) {
      if (row[e] != column[e]) {
        room[row[e]]++;
        room[column[e]]++;
      }
    }
    for (int v = 0; v < size; v++) {
      start[v] = used;
      used = Math.addExact(used, room[v]);
    }
    pool = new int[used];
    for (int e = 0; e < row.length; e++) {
      if (row[e] != column[e]) {
        pool[start[row[e]] + length[row[e]]++] = column[e];
        pool[start[column[e]] + length[column[e]]++] = row[e];
      }
    }
    Arrays.fill(seenFrom, -1);
    for (int v = 0; v < size; v++) {
      dropRepeats(v);
    }
  }

  private void dropRepeats(int v) {
    for (int p = start[v]; p < start[v] + length[v]; p++) {
      if (seenFrom[pool[p]] != v) {
        seenFrom[pool[p]] = v;
        pool[start[v] + degree[v]++] = pool[p];
      }
    }
    length[v] = degree[v];
  }

  /** Removes a node, and writes its {@link #degree} neighbours into the array from an index on. */
  void eliminate(int node, int[] neighbours, int from) {
    readList(node);
    dead[node] = true;
    int count = length[node];
    System.arraycopy(pool, start[node], neighbours, from, count);
    int hubCount = 0;
    for (int i = from; i < from + count; i++) {
      int a = neighbours[i];
      if (--degree[a] > 4L * count + 16) {
        hubs[hubCount++] = a;
      } else if (count > 1) {
        joinToAll(a, neighbours, from, from + count);
      }
    }
    for (int i = 0; i < hubCount; i++) {
      for (int j = 0; j < i; j++) {
        joinHubs(hubs[i], hubs[j]);
      }
    }
    work += (long) count * count;
  }

  private void joinToAll(int a, int[] others, int from, int to) {
    readList(a);
    for (int i = from; i < to; i++) {
      if (others[i] != a && seenFrom[others[i]] != a) {
        connect(a, others[i]);
      }
    }
  }

  private void joinHubs(int a, int b) {
    if (hubEdges.add((long) Math.min(a, b) * degree.length + Math.max(a, b))) {
      int shorter = length[a] <= length[b] ? a : b;
      readList(shorter);
      if (seenFrom[a + b - shorter] != shorter) {
        connect(a, b);
      }
    }
  }

  /** Drops the dead from a list, and marks the rest as seen. */
  private void readList(int v) {
    int kept = start[v];
    for (int p = start[v]; p < start[v] + length[v]; p++) {
      if (!dead[pool[p]]) {
        seenFrom[pool[p]] = v;
        pool[kept++] = pool[p];
      }
    }
    work += length[v];
    length[v] = kept - start[v];
  }

  private void connect(int a, int b) {
    append(a, b);
    append(b, a);
  }

  private void append(int v, int neighbour) {
    if (length[v] == room[v]) {
      room[v] = 2 * room[v] + 2;
      if (room[v] > pool.length - used) {
        pool = Arrays.copyOf(pool, Math.addExact(used + used / 2, room[v]));
      }
      System.arraycopy(pool, start[v], pool, used, length[v]);
      start[v] = used;
      used += room[v];
    }
    pool[start[v] + length[v]++] = neighbour;
    degree[v]++;
  }
}
