package dev.fepa.chain.internal.exact;

import dev.fepa.internal.collect.IntList;
import java.util.Arrays;

/**
 * Finds the sets of states that a chain never leaves, by Tarjan's algorithm. Every state must be
 * reachable from state 0. Jumps past a cap are ignored.
 */
final class ClosedClasses {
  private static final int OPEN = -2;

  private final RateMatrix matrix;

  /** When each state was first seen, from 1, and the earliest on the stack that it can reach. */
  private final int[] seen;

  private final int[] low;

  /** By state: its next jump to follow. */
  private final int[] next;

  private final int[] classOf;
  private final IntList path = new IntList();
  private final IntList stack = new IntList();
  private int visits;
  private int classes;

  private ClosedClasses(RateMatrix matrix) {
    this.matrix = matrix;
    seen = new int[matrix.states()];
    low = new int[seen.length];
    next = matrix.first.clone();
    classOf = new int[seen.length];
    Arrays.fill(classOf, OPEN);
  }

  /** The closed class of each state, numbered from 0, or −1 for a transient state. */
  static int[] of(RateMatrix matrix) {
    ClosedClasses search = new ClosedClasses(matrix);
    search.visit(0);
    while (!search.path.isEmpty()) {
      search.goOn(search.path.last());
    }
    return search.classOf;
  }

  private void visit(int state) {
    seen[state] = ++visits;
    low[state] = visits;
    path.add(state);
    stack.add(state);
  }

  private void goOn(int state) {
    for (; next[state] < matrix.first[state + 1]; next[state]++) {
      int target = matrix.target[next[state]];
      if (target >= 0 && seen[target] == 0) {
        visit(target);
        return;
      }
      if (target >= 0 && classOf[target] == OPEN) {
        low[state] = Math.min(low[state], low[target]);
      }
    }
    path.removeLast();
    if (low[state] == seen[state]) {
      finish(state);
    }
  }

  /** The component is on top of the stack, and any jump out of it leads to a finished one. */
  private void finish(int root) {
    int bottom = stack.size();
    boolean closed = true;
    do {
      int state = stack.get(--bottom);
      for (int p = matrix.first[state]; p < matrix.first[state + 1]; p++) {
        closed &= matrix.target[p] < 0 || classOf[matrix.target[p]] == OPEN;
      }
    } while (stack.get(bottom) != root);
    int number = closed ? classes++ : -1;
    while (stack.size() > bottom) {
      classOf[stack.removeLast()] = number;
    }
  }
}
