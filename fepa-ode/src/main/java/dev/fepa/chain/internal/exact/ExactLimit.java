package dev.fepa.chain.internal.exact;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;

/**
 * The distribution that a chain tends to from its initial state: the stationary one of each closed
 * class, weighted by the probability of ending in that class. A deadlock is a class of one state.
 */
public final class ExactLimit {
  /**
   * The caps are raised until this many states are listed, however little passes them. Over a long
   * enough time a chain can cross a very unlikely region, and find a second home beyond.
   */
  private static final int FEWEST_STATES = 20_000;

  private final RateMatrix matrix;
  private final ProgressListener progress;
  private final int[] classOf;
  private final int classes;

  /** The transient states, and then those of each class. */
  private final Buckets groups;

  /** By state: its number within its group. */
  private final int[] local;

  private final double[] probability;

  /** By variable: the chance of passing its cap on the way to a class, or of resting at it. */
  private final double[] passed;

  private ExactLimit(RateMatrix matrix, int dimension, ProgressListener progress) {
    this.matrix = matrix;
    this.progress = progress;
    classOf = ClosedClasses.of(matrix);
    classes = Numbering.count(classOf);
    groups = Buckets.of(classes + 1, classOf.length, state -> classOf[state] + 1);
    local = new int[classOf.length];
    for (int p = 0; p < local.length; p++) {
      local[groups.members[p]] = p - groups.first[classOf[groups.members[p]] + 1];
    }
    probability = new double[classOf.length];
    passed = new double[dimension];
    double[] weights = absorption();
    for (int c = 0; c < classes; c++) {
      settle(groups.toArray(c + 1), weights[c]);
    }
  }

  public static MeansAndDeviations solve(
      JumpProcess process, Observation observation, ProgressListener progress) {
    Timeline<JumpProcess> phases = Timeline.constant(process);
    double[] caps = Caps.first(phases);
    while (true) {
      StateSpace space = StateSpace.explore(phases, caps, progress);
      RateMatrix matrix = space.matrix(0);
      if (space.size() < FEWEST_STATES && Caps.raise(caps, capsMet(matrix, caps.length))) {
        continue;
      }
      ExactLimit limit = new ExactLimit(matrix, caps.length, progress);
      if (!Caps.raise(caps, limit.passed)) {
        return space.moments(limit.probability, observation, observation.probe(process), 0);
      }
    }
  }

  /** 1 for each variable whose cap can be passed. */
  private static double[] capsMet(RateMatrix matrix, int dimension) {
    double[] met = new double[dimension];
    Arrays.stream(matrix.target).filter(target -> target < 0).forEach(target -> met[~target] = 1);
    return met;
  }

  /**
   * The probability of ending in each class. A chain that starts again whenever it leaves the
   * transient states is irreducible, and its steady flows out of them are in that proportion.
   */
  private double[] absorption() {
    int[] states = groups.toArray(0);
    boolean leaks =
        Arrays.stream(states)
            .anyMatch(
                s ->
                    Arrays.stream(matrix.target, matrix.first[s], matrix.first[s + 1])
                        .anyMatch(target -> target < 0));
    if (classes == 1 && !leaks) {
      return new double[] {1};
    }
    RateMatrix.Builder restarting = new RateMatrix.Builder();
    double[] leaving = new double[states.length];
    for (int s : states) {
      for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
        boolean stays = matrix.target[p] >= 0 && classOf[matrix.target[p]] < 0;
        restarting.add(stays ? local[matrix.target[p]] : 0, matrix.rate[p]);
        leaving[local[s]] += stays ? 0 : matrix.rate[p];
      }
      restarting.endRow();
    }
    double[] visits = Stationary.solve(restarting.build(), leaving, progress);
    double total = Vectors.dot(visits, leaving);
    double[] weights = new double[classes];
    for (int s : states) {
      for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
        int target = matrix.target[p];
        double share = visits[local[s]] * matrix.rate[p] / total;
        if (target < 0) {
          passed[~target] += share;
        } else if (classOf[target] >= 0) {
          weights[classOf[target]] += share;
        }
      }
    }
    return weights;
  }

  private void settle(int[] states, double weight) {
    RateMatrix.Builder within = new RateMatrix.Builder();
    for (int s : states) {
      for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
        if (matrix.target[p] >= 0) {
          within.add(local[matrix.target[p]], matrix.rate[p]);
        }
      }
      within.endRow();
    }
    RateMatrix inside = within.build();
    double[] stationary = Stationary.solve(inside, inside.exitRates(), progress);
    for (int s : states) {
      probability[s] = weight * stationary[local[s]];
      for (int p = matrix.first[s]; p < matrix.first[s + 1]; p++) {
        if (matrix.target[p] < 0) {
          passed[~matrix.target[p]] += probability[s];
        }
      }
    }
  }
}
