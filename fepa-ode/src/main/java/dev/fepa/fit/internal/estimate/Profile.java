package dev.fepa.fit.internal.estimate;

import com.google.common.primitives.Doubles;
import dev.fepa.fit.FitException;
import dev.fepa.fit.internal.likelihood.Likelihood;
import dev.fepa.fit.internal.search.TrustRegion;
import org.jspecify.annotations.Nullable;

/**
 * One end of an interval from the profile likelihood: the unknown is moved outwards, and all others
 * are fitted again, until the cost has risen enough (Raue and others, Bioinformatics, 2009). The
 * square root of the rise is nearly linear in the distance, so secants on that need few fits.
 */
final class Profile {
  private static final int MAX_FITS = 60;

  /** An end is found once the root of the rise is right to this share. */
  private static final double CLOSE = 2e-3;

  /** The longest first step, so that each fit starts near its answer. */
  private static final double FIRST_STEP = 0.5;

  private final Likelihood likelihood;
  private final Likelihood.Accuracy accuracy;
  private final TrustRegion.End best;
  private final int unknown;
  private final int sign;

  /** The lowest point that was met. */
  TrustRegion.End lowest;

  /**
   * The coordinate of the end. It is infinite if the cost does not rise enough within the range.
   */
  final double end;

  /** A point of the profile, with the root of the rise there. */
  private record Sample(double distance, double root, TrustRegion.End fit) {}

  /** The sign is 1 for the upper end, and −1 for the lower. */
  Profile(
      Likelihood likelihood,
      Likelihood.Accuracy accuracy,
      TrustRegion.End best,
      int unknown,
      int sign,
      Reach reach) {
    this.likelihood = likelihood;
    this.accuracy = accuracy;
    this.best = best;
    this.unknown = unknown;
    this.sign = sign;
    lowest = best;
    end =
        best.point()[unknown]
            + sign
                * (sign < 0
                    ? distance(reach.below(), reach.riseBelow())
                    : distance(reach.above(), reach.riseAbove()));
  }

  private double distance(double guess, double rise) {
    if (rise == 0) {
      return 0;
    }
    double goal = Math.sqrt(rise);
    double room =
        Math.abs(
            likelihood.box().clamp(unknown, sign * Double.POSITIVE_INFINITY)
                - best.point()[unknown]);
    Sample inner = new Sample(0, 0, best);
    Sample outer = null;
    double next = Math.min(guess / 2, FIRST_STEP);
    for (int fits = 0; fits < MAX_FITS && inner.distance < room; fits++) {
      Sample sample = sample(Math.min(next, room), inner);
      if (sample == null) {
        next = (inner.distance + Math.min(next, room)) / 2;
        continue;
      }
      if (Math.abs(sample.root - goal) <= CLOSE * goal) {
        return sample.distance;
      }
      Sample before = inner;
      if (sample.root < goal) {
        inner = sample;
      } else {
        outer = sample;
      }
      if (outer == null) {
        double ahead =
            sample.root > before.root ? secant(before, sample, goal) : Double.POSITIVE_INFINITY;
        next = Math.min(ahead, sample.distance + 2 * (sample.distance - before.distance));
      } else if (outer.distance - inner.distance <= CLOSE * outer.distance) {
        break;
      } else {
        double margin = (outer.distance - inner.distance) / 20;
        next =
            Doubles.constrainToRange(
                secant(inner, outer, goal), inner.distance + margin, outer.distance - margin);
      }
    }
    return outer == null ? Double.POSITIVE_INFINITY : outer.distance;
  }

  private static double secant(Sample a, Sample b, double goal) {
    return a.distance + (b.distance - a.distance) * (goal - a.root) / (b.root - a.root);
  }

  /** Null if there is no likelihood at that distance. */
  private @Nullable Sample sample(double distance, Sample neighbour) {
    double[] start = neighbour.fit.point();
    start[unknown] = likelihood.box().clamp(unknown, best.point()[unknown] + sign * distance);
    try {
      TrustRegion.End fit =
          likelihood.minimise(likelihood.box().holding(u -> u == unknown, start), start, accuracy);
      lowest = fit.cost() < lowest.cost() ? fit : lowest;
      return new Sample(distance, Math.sqrt(Math.max(0, fit.cost() - best.cost())), fit);
    } catch (FitException none) {
      return null;
    }
  }
}
