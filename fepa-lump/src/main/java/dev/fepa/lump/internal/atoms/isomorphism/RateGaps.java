package dev.fepa.lump.internal.atoms.isomorphism;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.lump.internal.search.Rounding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How far apart the rates of two atoms of n states are, pair of states by pair of states. The left
 * atom's states come first.
 */
final class RateGaps {
  /** The tables here, and those of the search, have n² entries. */
  static final int MAX_STATES = 1000;

  final int n;
  private final AtomEdges edges;
  private final boolean sameEdges;

  /** By {@link #cell}: where the edges from one state to another of its own atom start. */
  private final int[] firstBetween;

  /** By the {@link #cell} of a left and a right state: see {@link #lowerBound(int, int)}. */
  private final double[] bound;

  /** With {@code sameEdges}, an edge is infinitely far from a missing one. */
  RateGaps(AtomEdges edges, boolean sameEdges) {
    n = edges.size(0);
    checkArgument(
        n <= MAX_STATES,
        "The search for an ε-semi-isomorphism takes atoms of up to %s states, but these have %s",
        MAX_STATES,
        n);
    this.edges = edges;
    this.sameEdges = sameEdges;
    firstBetween =
        Buckets.of(2 * n * n, edges.count(), e -> cell(edges.source[e], edges.target[e])).first;
    int[][] out = profiles(edges.source);
    int[][] in = profiles(edges.target);
    bound = new double[n * n];
    for (int s = 0; s < n; s++) {
      Checks.notInterrupted();
      for (int t = 0; t < n; t++) {
        double profiles = Math.max(between(out[s], out[n + t]), between(in[s], in[n + t]));
        bound[s * n + t] = Math.max(profiles, between(s, s, n + t, n + t));
      }
    }
  }

  private int cell(int row, int column) {
    return row * n + (column < n ? column : column - n);
  }

  /** For each state, the others that it has an edge to or from which ε cannot make vanish. */
  int[][] neighbours(double epsilon) {
    BitSet[] joined = new BitSet[2 * n];
    Arrays.setAll(joined, s -> new BitSet());
    for (int e = 0; e < edges.count(); e++) {
      if (edges.source[e] != edges.target[e] && ofEdges(e, -1) > epsilon) {
        joined[edges.source[e]].set(edges.target[e]);
        joined[edges.target[e]].set(edges.source[e]);
      }
    }
    return Arrays.stream(joined).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }

  /** The difference of two rates, less what rounding accounts for. */
  static double gap(double a, double b) {
    return Math.max(0, Math.abs(a - b) - Rounding.RELATIVE * Math.min(a, b));
  }

  /** For each state, the edges that have it at the given end, by action and then fastest first. */
  private int[][] profiles(int[] end) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(e -> edges.action[e])
            .thenComparingDouble(e -> -edges.rate[e]);
    int[] sorted =
        IntStream.range(0, edges.count()).boxed().sorted(order).mapToInt(e -> e).toArray();
    return IntStream.range(0, 2 * n)
        .mapToObj(Buckets.of(2 * n, end, sorted)::toArray)
        .toArray(int[][]::new);
  }

  /** Pairing rates in sorted order gives the least largest difference of any pairing. */
  private double between(int[] left, int[] right) {
    double largest = 0;
    for (int i = 0, j = 0; i < left.length || j < right.length; ) {
      int a = i < left.length ? edges.action[left[i]] : Integer.MAX_VALUE;
      int b = j < right.length ? edges.action[right[j]] : Integer.MAX_VALUE;
      largest = Math.max(largest, ofEdges(a <= b ? left[i++] : -1, b <= a ? right[j++] : -1));
    }
    return largest;
  }

  /** The largest gap, over the actions, between two states of one atom and their two images. */
  double between(int source, int target, int sourceImage, int targetImage) {
    int left = cell(source, target);
    int right = cell(sourceImage, targetImage);
    int leftEnd = firstBetween[left + 1];
    int rightEnd = firstBetween[right + 1];
    double largest = 0;
    for (int e = firstBetween[left], f = firstBetween[right]; e < leftEnd || f < rightEnd; ) {
      int a = e < leftEnd ? edges.action[e] : Integer.MAX_VALUE;
      int b = f < rightEnd ? edges.action[f] : Integer.MAX_VALUE;
      largest = Math.max(largest, ofEdges(a <= b ? e++ : -1, b <= a ? f++ : -1));
    }
    return largest;
  }

  /** One of the edges may be −1, for a missing one. */
  private double ofEdges(int first, int second) {
    if (first >= 0 && second >= 0) {
      return gap(edges.rate[first], edges.rate[second]);
    }
    return sameEdges ? Double.POSITIVE_INFINITY : edges.rate[Math.max(first, second)];
  }

  /** No bijection that gives the state this image has a smaller gap. */
  double lowerBound(int state, int image) {
    return bound[cell(Math.min(state, image), Math.max(state, image))];
  }

  /** No bijection has a smaller gap. */
  double lowerBound() {
    double largest = 0;
    for (int s = 0; s < n; s++) {
      largest = Math.max(largest, Arrays.stream(bound, s * n, s * n + n).min().orElseThrow());
    }
    return largest;
  }

  /** The least gap above 0 between any two rates, a missing edge's included. */
  double smallest() {
    double[] sorted = edges.rate.clone();
    Arrays.sort(sorted);
    double smallest = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      double gap = gap(sorted[i - 1], sorted[i]);
      smallest = gap > 0 ? Math.min(smallest, gap) : smallest;
    }
    return smallest;
  }
}
