package dev.fepa.lump.internal.bounds.sets;

import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The set of all Σ βⱼ gⱼ with |βⱼ| ≤ 1, for some generators gⱼ. It is never written. */
public final class Zonotope {
  /** The least width added with each box, so that no direction is ever flat. */
  private static final double FLOOR = 1e-15;

  /** A generator this short, against the whole set, is not worth a search for its neighbour. */
  private static final double NEGLIGIBLE = 1e-6;

  public final double[][] generators;

  private Zonotope(List<double[]> generators, double[] box) {
    this.generators = generators.toArray(new double[generators.size() + box.length][]);
    for (int i = 0; i < box.length; i++) {
      double[] side = new double[box.length];
      side[i] = box[i] + FLOOR;
      this.generators[generators.size() + i] = side;
    }
  }

  /** Holds every x with |xᵢ| ≤ radius[i]. */
  public static Zonotope box(double[] radius) {
    return new Zonotope(List.of(), radius);
  }

  /** The largest |c · x| in the set, which is Σ |c · gⱼ|. Entries of c past x are ignored. */
  public double radius(double[] c) {
    double radius = 0;
    for (double[] generator : generators) {
      radius += Math.abs(Vectors.dot(generator, c));
    }
    return radius;
  }

  /**
   * A zonotope with few generators that holds the sum of these generators and a box. It takes over
   * the arrays.
   *
   * <p>For any u and α, g = α u + r gives β g + β′ u = (β α + β′) u + β r. So g may be dropped if u
   * grows by the factor 1 + |α| and the box by |r|. The choice of g, u and α affects only
   * tightness.
   *
   * @param richness how many times the usual number of generators it may have
   */
  public static Zonotope around(List<double[]> generators, double[] box, int richness) {
    int capacity = richness * Math.min(16 + 8 * box.length, 64 + 2 * box.length);
    double[] extent = box.clone();
    generators.forEach(generator -> Matrices.addAbsolute(extent, 1, generator));
    List<Candidate> longestFirst = new ArrayList<>();
    for (double[] generator : generators) {
      Candidate candidate = new Candidate(generator, extent);
      if (candidate.length > NEGLIGIBLE) {
        longestFirst.add(candidate);
      } else {
        Matrices.addAbsolute(box, 1, generator);
      }
    }
    if (longestFirst.size() > capacity) {
      longestFirst.sort(Comparator.comparingDouble(candidate -> -candidate.length));
      markCheapest(longestFirst, capacity);
    }
    List<double[]> kept = new ArrayList<>();
    // Shortest first: a host is longer than its guests, so it has grown before its own turn comes.
    for (int j = longestFirst.size() - 1; j >= 0; j--) {
      Candidate candidate = longestFirst.get(j);
      double[] rest = candidate.generator;
      if (candidate.isDropped && candidate.host >= 0) {
        Candidate host = longestFirst.get(candidate.host);
        host.growth += candidate.growth * Math.abs(candidate.alpha);
        Matrices.add(rest, -candidate.alpha, host.generator);
      }
      if (candidate.isDropped) {
        Matrices.addAbsolute(box, candidate.growth, rest);
      } else {
        kept.add(Matrices.scaled(candidate.growth, rest));
      }
    }
    return new Zonotope(kept, box);
  }

  private static void markCheapest(List<Candidate> longestFirst, int capacity) {
    Candidate[] all = longestFirst.toArray(new Candidate[0]);
    double[][] hosts = new double[Math.min(all.length, capacity)][];
    Arrays.setAll(hosts, j -> all[j].direction);
    double[][] columns = Matrices.transposed(hosts, hosts[0].length);
    double[] cosines = new double[hosts.length];
    for (int j = 0; j < all.length; j++) {
      Arrays.fill(cosines, 0);
      Matrices.addTimes(cosines, all[j].direction, columns);
      all[j].chooseHost(all, cosines, Math.min(j, hosts.length));
    }
    Arrays.sort(all, Comparator.comparingDouble(candidate -> candidate.loss));
    for (int j = 0; j < all.length - capacity; j++) {
      all[j].isDropped = true;
    }
  }

  /** A generator, measured in units that make the whole set as wide in every coordinate. */
  private static final class Candidate {
    final double[] generator;
    final double[] direction;
    final double length;
    double growth = 1;
    int host = -1;
    double alpha;
    boolean isDropped;

    /** What dropping it adds to the total length of the generators, and so to the mean width. */
    double loss;

    Candidate(double[] generator, double[] extent) {
      this.generator = generator;
      double[] measured = new double[generator.length];
      for (int i = 0; i < measured.length; i++) {
        measured[i] = generator[i] / (extent[i] + FLOOR);
      }
      length = Math.sqrt(Vectors.dot(measured, measured));
      direction = Matrices.scaled(1 / length, measured);
    }

    /** Picks the most nearly parallel of the first few, unless the box alone loses less. */
    void chooseHost(Candidate[] all, double[] cosines, int count) {
      loss = length * (Matrices.oneNorm(direction) - 1);
      int nearest = -1;
      double cosine = 0;
      for (int j = 0; j < count; j++) {
        if (Math.abs(cosines[j]) > Math.abs(cosine)) {
          nearest = j;
          cosine = cosines[j];
        }
      }
      if (nearest >= 0) {
        double[] rest = direction.clone();
        Matrices.add(rest, -cosine, all[nearest].direction);
        double merged = length * (Math.abs(cosine) + Matrices.oneNorm(rest) - 1);
        if (merged < loss) {
          loss = merged;
          host = nearest;
          alpha = cosine * length / all[nearest].length;
        }
      }
    }
  }
}
