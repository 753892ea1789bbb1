package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.collect.Indices;
import java.util.Arrays;

/**
 * Which states of two atoms may still be paired. The left atom's n states come first, and each
 * state's candidates are states of the other atom. Striking a pair out can be undone.
 */
final class CandidatePairs {
  /** The first {@code count[s]} entries of row s. Raising the count brings struck ones back. */
  private final int[][] rows;

  /** Where each state of the other atom, counted from 0, stands in row s. */
  private final int[][] position;

  private final int[] count;
  private final int n;

  /** A matching among the candidates, which is repaired as they go. −1 is unmatched. */
  private final int[] partner;

  private final boolean[] visited;

  /** At first every pair is possible. */
  CandidatePairs(int n) {
    this.n = n;
    rows = new int[2 * n][n];
    position = new int[2 * n][];
    for (int s = 0; s < 2 * n; s++) {
      int first = s < n ? n : 0;
      Arrays.setAll(rows[s], i -> first + i);
      position[s] = Indices.range(n);
    }
    count = new int[2 * n];
    Arrays.fill(count, n);
    partner = new int[2 * n];
    Arrays.fill(partner, -1);
    visited = new boolean[2 * n];
  }

  int count(int state) {
    return count[state];
  }

  /** Striking out a candidate moves only later ones, so a loop that strikes runs backwards. */
  int get(int state, int index) {
    return rows[state][index];
  }

  boolean allows(int state, int other) {
    return position[state][local(other)] < count[state];
  }

  void strike(int state, int other) {
    remove(state, other);
    remove(other, state);
    if (partner[state] == other) {
      partner[state] = -1;
      partner[other] = -1;
    }
  }

  private void remove(int state, int other) {
    int index = position[state][local(other)];
    int last = rows[state][--count[state]];
    rows[state][index] = last;
    position[state][local(last)] = index;
    rows[state][count[state]] = other;
    position[state][local(other)] = count[state];
  }

  private int local(int state) {
    return state < n ? state : state - n;
  }

  int[] save() {
    return count.clone();
  }

  void restore(int[] saved) {
    System.arraycopy(saved, 0, count, 0, saved.length);
  }

  /** Makes the matching perfect by augmenting paths. Returns a state that is left over, or −1. */
  int rematch() {
    for (int s = 0; s < n; s++) {
      if (partner[s] < 0) {
        Arrays.fill(visited, false);
        if (!augment(s)) {
          return s;
        }
      }
    }
    return -1;
  }

  private boolean augment(int state) {
    int image = -1;
    for (int i = 0; image < 0 && i < count[state]; i++) {
      image = partner[rows[state][i]] < 0 ? rows[state][i] : -1;
    }
    for (int i = 0; image < 0 && i < count[state]; i++) {
      int taken = rows[state][i];
      if (!visited[taken]) {
        visited[taken] = true;
        image = augment(partner[taken]) ? taken : -1;
      }
    }
    if (image >= 0) {
      partner[state] = image;
      partner[image] = state;
    }
    return image >= 0;
  }

  /** The perfect matching: the image of each left state, counted from 0. */
  int[] matching() {
    return Arrays.stream(partner, 0, n).map(this::local).toArray();
  }
}
