package dev.fepa.internal.collect;

/** Union-find over the numbers from 0, with path halving. A set goes by its least member. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int size) {
    parent = Indices.range(size);
  }

  /** Puts the two in one set, and says whether they were apart. */
  public boolean join(int a, int b) {
    int first = root(a);
    int second = root(b);
    parent[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }

  public boolean areJoined(int a, int b) {
    return root(a) == root(b);
  }

  /** A new array with the least member of each number's set. */
  public int[] leastMembers() {
    int[] least = new int[parent.length];
    for (int i = 0; i < least.length; i++) {
      least[i] = parent[i] == i ? i : least[parent[i]];
    }
    return least;
  }

  private int root(int member) {
    int node = member;
    for (; parent[node] != node; node = parent[node]) {
      parent[node] = parent[parent[node]];
    }
    return node;
  }
}
