package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether two atoms are ε-semi-isomorphic. Closeness is not transitive, so there are no
 * colours to refine, and the question is NP-complete: it contains subgraph isomorphism.
 *
 * <p>Each left state has a set of candidate images. Choosing one image strikes out the candidates
 * of other states that disagree with it, and a branch ends as soon as the candidates that are left
 * hold no perfect matching. States that have ended branches before are chosen first, and the search
 * restarts now and then, so that a hard corner is not met again under every symmetry of the rest.
 */
final class NearSearch {
  private static final int FIRST_BUDGET = 32;

  private final RateGaps gaps;
  private final double epsilon;
  private final int n;

  /** The first {@code count[s]} entries of row s. Raising the count brings struck ones back. */
  private final int[][] candidates;

  private final int[] count;
  private final boolean[] chosen;
  private final long[] failures;

  // A matching of states to candidates, which is repaired as candidates go. −1 is unmatched.
  private final int[] imageOf;
  private final int[] ownerOf;
  private final boolean[] visited;

  /** The failures that are left before the next restart. */
  private long budget;

  NearSearch(RateGaps gaps, double epsilon) {
    this.gaps = gaps;
    this.epsilon = epsilon;
    n = gaps.n;
    candidates = new int[n][n];
    count = new int[n];
    chosen = new boolean[n];
    failures = new long[n];
    imageOf = new int[n];
    ownerOf = new int[n];
    visited = new boolean[n];
    Arrays.fill(imageOf, -1);
    Arrays.fill(ownerOf, -1);
    for (int s = 0; s < n; s++) {
      for (int t = 0; t < n; t++) {
        if (gaps.lowerBound(s, t) <= epsilon) {
          candidates[s][count[s]++] = t;
        }
      }
    }
  }

  /** The image of each state, or null. */
  int @Nullable [] find() {
    if (!rematch()) {
      return null;
    }
    for (long allowed = FIRST_BUDGET; ; allowed *= 2) {
      budget = allowed;
      if (extend()) {
        return imageOf;
      } else if (budget > 0) {
        return null;
      }
    }
  }

  /** Recurses once for each state, of which there are at most {@link RateGaps#MAX_STATES}. */
  private boolean extend() {
    Checks.notInterrupted();
    int state = mostConstrained();
    if (state < 0) {
      return true;
    }
    int[] saved = count.clone();
    chosen[state] = true;
    for (int image : nearestFirst(state)) {
      if (!choose(state, image) || !rematch()) {
        failures[state]++;
        budget--;
      } else if (extend()) {
        return true;
      }
      System.arraycopy(saved, 0, count, 0, n);
      if (budget <= 0) {
        break;
      }
    }
    chosen[state] = false;
    return false;
  }

  private int mostConstrained() {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < n; s++) {
      double freedom = (count[s] - 1.0) / (failures[s] + 1);
      if (!chosen[s] && freedom < least) {
        best = s;
        least = freedom;
      }
    }
    return best;
  }

  private int[] nearestFirst(int state) {
    int[] images = Arrays.copyOf(candidates[state], count[state]);
    long[] key = new long[n];
    for (int image : images) {
      key[image] = Sorting.key(gaps.lowerBound(state, image));
    }
    Sorting.byKey(images, 0, images.length, key);
    return images;
  }

  /** Strikes out what disagrees with the choice. Says whether every state has a candidate left. */
  private boolean choose(int state, int image) {
    for (int s = 0; s < n; s++) {
      if (s == state || !chosen[s]) {
        for (int i = count[s] - 1; i >= 0; i--) {
          int t = candidates[s][i];
          if (s == state ? t != image : t == image || !agree(state, image, s, t)) {
            strike(s, i);
          }
        }
        if (count[s] == 0) {
          failures[s]++;
          return false;
        }
      }
    }
    return true;
  }

  private boolean agree(int state, int image, int other, int otherImage) {
    return gaps.between(state, other, image, otherImage) <= epsilon
        && gaps.between(other, state, otherImage, image) <= epsilon;
  }

  private void strike(int state, int index) {
    int[] row = candidates[state];
    int image = row[index];
    row[index] = row[--count[state]];
    row[count[state]] = image;
    if (imageOf[state] == image) {
      imageOf[state] = -1;
      ownerOf[image] = -1;
    }
  }

  /** Makes the matching perfect again by augmenting paths, if it can. */
  private boolean rematch() {
    for (int s = 0; s < n; s++) {
      if (imageOf[s] < 0) {
        Arrays.fill(visited, false);
        if (!augment(s)) {
          failures[s]++;
          return false;
        }
      }
    }
    return true;
  }

  private boolean augment(int state) {
    for (int i = 0; i < count[state]; i++) {
      if (ownerOf[candidates[state][i]] < 0) {
        return match(state, candidates[state][i]);
      }
    }
    for (int i = 0; i < count[state]; i++) {
      int image = candidates[state][i];
      if (!visited[image]) {
        visited[image] = true;
        if (augment(ownerOf[image])) {
          return match(state, image);
        }
      }
    }
    return false;
  }

  private boolean match(int state, int image) {
    imageOf[state] = image;
    ownerOf[image] = state;
    return true;
  }
}
