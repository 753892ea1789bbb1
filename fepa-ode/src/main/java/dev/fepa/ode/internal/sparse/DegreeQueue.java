package dev.fepa.ode.internal.sparse;

import java.util.Arrays;

/**
 * Nodes by degree, in linked buckets. Among equals the one that moved last comes first, which keeps
 * an elimination within one atom, and so within one part of memory, for as long as it can.
 */
final class DegreeQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;
  private int least;

  DegreeQueue(int[] degree) {
    head = new int[degree.length];
    next = new int[degree.length];
    previous = new int[degree.length];
    bucket = new int[degree.length];
    Arrays.fill(head, -1);
    for (int node = degree.length - 1; node >= 0; node--) {
      insert(node, degree[node]);
    }
  }

  /** The queue must not be empty. */
  int leastDegree() {
    while (head[least] < 0) {
      least++;
    }
    return least;
  }

  /** Removes a node of least degree. */
  int take() {
    int node = head[leastDegree()];
    remove(node);
    return node;
  }

  void move(int node, int degree) {
    remove(node);
    insert(node, degree);
  }

  private void insert(int node, int degree) {
    bucket[node] = degree;
    previous[node] = -1;
    next[node] = head[degree];
    if (next[node] >= 0) {
      previous[next[node]] = node;
    }
    head[degree] = node;
    least = Math.min(least, degree);
  }

  private void remove(int node) {
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      head[bucket[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }
}
