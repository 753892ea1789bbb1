package dev.fepa.lump.internal.atoms.isomorphism;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether two atoms are ε-semi-isomorphic. Closeness is not transitive, so there are no
 * colours to refine, and the question is NP-complete: it contains subgraph isomorphism.
 *
 * <p>Pairing two states strikes out the {@link CandidatePairs} that disagree with the pair. A
 * <i>heavy </i> edge, one with a rate above ε, cannot vanish, so a candidate also goes when it has
 * no neighbour left for such an edge to map to. A branch ends when no perfect matching remains.
 *
 * <p>States that have ended branches before, in either atom, are chosen first, and the search
 * restarts now and then. So a hard corner is not met again under every symmetry of the rest.
 */
final class NearIsomorphismSearch {
  private static final int FIRST_BUDGET = 32;

  /** A state with more neighbours nearly always has one that fits, so looking is wasted. */
  private static final int FEW_NEIGHBOURS = 10;

  private final RateGaps gaps;
  private final double epsilon;
  private final int n;
  private final CandidatePairs candidates;
  private final int[][] neighbours;
  private final int[][] heavyNeighbours;
  private final boolean[] paired;
  private final long[] failures;
  private final SplittableRandom random = new SplittableRandom(0);

  /** The states that have lost candidates since their neighbours were last looked at. */
  private final BitSet changed = new BitSet();

  /** The failures that are left before the next restart. */
  private long budget;

  NearIsomorphismSearch(RateGaps gaps, double epsilon) {
    this.gaps = gaps;
    this.epsilon = epsilon;
    n = gaps.n;
    candidates = new CandidatePairs(n);
    neighbours = gaps.neighbours(0);
    heavyNeighbours = gaps.neighbours(epsilon);
    paired = new boolean[2 * n];
    failures = new long[2 * n];
  }

  /** The image of each left state, or null. */
  int @Nullable [] find() {
    for (int s = 0; s < n; s++) {
      for (int t = n; t < 2 * n; t++) {
        if (gaps.lowerBound(s, t) > epsilon) {
          candidates.strike(s, t);
        }
      }
    }
    changed.set(0, 2 * n);
    if (!propagate()) {
      return null;
    }
    for (long allowed = FIRST_BUDGET; ; allowed += allowed / 2) {
      budget = allowed;
      if (extend()) {
        return candidates.matching();
      } else if (budget > 0) {
        return null;
      }
    }
  }

  /** Recurses once for each pair, of which there are at most {@link RateGaps#MAX_STATES}. */
  private boolean extend() {
    int state = mostConstrained();
    if (state < 0) {
      return true;
    }
    int[] saved = candidates.save();
    for (int image : shuffledCandidates(state)) {
      paired[state] = true;
      paired[image] = true;
      pair(state, image);
      if (!propagate()) {
        failures[state]++;
        budget--;
      } else if (extend()) {
        return true;
      }
      paired[state] = false;
      paired[image] = false;
      candidates.restore(saved);
      if (budget <= 0) {
        break;
      }
    }
    return false;
  }

  private int mostConstrained() {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < 2 * n; s++) {
      double freedom =
          (candidates.count(s) - 1.0) / (failures[s] + heavyNeighbours[s].length + 0.01);
      if (!paired[s] && freedom < least) {
        best = s;
        least = freedom;
      }
    }
    return best;
  }

  /** Close ones tend to come first, but each restart takes another path. */
  private int[] shuffledCandidates(int state) {
    int[] images = new int[candidates.count(state)];
    Arrays.setAll(images, i -> candidates.get(state, i));
    long[] key = new long[2 * n];
    for (int image : images) {
      key[image] = Sorting.key(gaps.lowerBound(state, image) * (1 + random.nextDouble()));
    }
    Sorting.byKey(images, 0, images.length, key);
    return images;
  }

  /** Only the neighbours of the two states can disagree with them. */
  private void pair(int state, int image) {
    keepAgreeing(state, image);
    keepAgreeing(image, state);
  }

  private void keepAgreeing(int state, int image) {
    for (int i = candidates.count(state) - 1; i >= 0; i--) {
      if (candidates.get(state, i) != image) {
        strike(state, candidates.get(state, i));
      }
    }
    for (int s : neighbours[state]) {
      for (int i = candidates.count(s) - 1; i >= 0; i--) {
        if (!agree(state, image, s, candidates.get(s, i))) {
          strike(s, candidates.get(s, i));
        }
      }
    }
  }

  /** Strikes out candidates until all have support. Says whether a perfect matching remains. */
  private boolean propagate() {
    Checks.notInterrupted();
    for (int s = changed.nextSetBit(0); s >= 0; s = changed.nextSetBit(0)) {
      changed.clear(s);
      for (int neighbour : heavyNeighbours[s]) {
        if (!paired[s] && !paired[neighbour] && !keepSupported(neighbour, s)) {
          failures[s]++;
          failures[neighbour]++;
          changed.clear();
          return false;
        }
      }
    }
    int leftOver = candidates.rematch();
    if (leftOver >= 0) {
      failures[leftOver]++;
    }
    return leftOver < 0;
  }

  /** Keeps the images of a state that are next to an image of its heavy neighbour, if any are. */
  private boolean keepSupported(int state, int heavy) {
    for (int i = candidates.count(state) - 1; i >= 0; i--) {
      int image = candidates.get(state, i);
      boolean supported = neighbours[image].length > FEW_NEIGHBOURS;
      for (int k = 0; !supported && k < neighbours[image].length; k++) {
        int next = neighbours[image][k];
        supported = candidates.allows(heavy, next) && agree(state, image, heavy, next);
      }
      if (!supported) {
        strike(state, image);
      }
    }
    return candidates.count(state) > 0;
  }

  private boolean agree(int state, int image, int other, int otherImage) {
    return gaps.between(state, other, image, otherImage) <= epsilon
        && gaps.between(other, state, otherImage, image) <= epsilon;
  }

  private void strike(int state, int image) {
    candidates.strike(state, image);
    changed.set(state);
    changed.set(image);
  }
}
