package dev.fepa.internal.program;

/** A set of nodes that gives up its least first, so that operands come before their readers. */
final class NodeQueue {
  /** A binary heap, whose root is at 1. */
  private final int[] heap;

  private final boolean[] holds;
  private int size;

  NodeQueue(int nodes) {
    heap = new int[nodes + 1];
    holds = new boolean[nodes];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    for (; size > 0; size--) {
      holds[heap[size]] = false;
    }
  }

  void add(int node) {
    if (holds[node]) {
      return;
    }
    holds[node] = true;
    int place = ++size;
    for (; place > 1 && heap[place / 2] > node; place /= 2) {
      heap[place] = heap[place / 2];
    }
    heap[place] = node;
  }

  int removeLeast() {
    int least = heap[1];
    holds[least] = false;
    int last = heap[size--];
    int place = 1;
    for (int child = 2; child <= size; place = child, child *= 2) {
      child += child < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] > last) {
        break;
      }
      heap[place] = heap[child];
    }
    heap[place] = last;
    return least;
  }
}
