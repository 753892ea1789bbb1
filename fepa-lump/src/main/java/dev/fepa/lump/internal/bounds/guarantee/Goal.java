package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** When a guarantee for some reported values is tight enough. */
final class Goal {
  /** An error of this share is too small to be worth a tighter bound. */
  private static final double NEGLIGIBLE = 1e-5;

  /** A search looks at about this many readings, beyond those that it must. */
  private static final int SAMPLE = 1000;

  /**
   * How a guarantee stands.
   *
   * @param excess its width over the width that would do. It is at most 1 if the goal is met
   * @param firstWideRow the first row with more than twice the true error, or the last of all
   */
  record Assessment(double excess, double largestError, int firstWideRow) {
    boolean isMet() {
      return excess <= 1;
    }
  }

  private final List<BoundedQuantity> readings;
  private final IntFunction<double[]> reported;
  private final double target;
  private final IntPredicate hasTarget;
  private final boolean wantsTwice;

  /** The target is a share above 0, for those readings that have one. */
  Goal(
      List<BoundedQuantity> readings,
      IntFunction<double[]> reported,
      double target,
      IntPredicate hasTarget,
      boolean wantsTwice) {
    this.wantsTwice = wantsTwice;
    this.readings = readings;
    this.reported = reported;
    this.target = target;
    this.hasTarget = hasTarget;
  }

  int[] all() {
    return Indices.range(readings.size());
  }

  /**
   * The readings that steer a search: each with a target, each throughput, the first at each of the
   * lumping's variables, and some at random. So a lone server is not lost among its clients.
   */
  int[] sample(int[] variableOf) {
    BitSet chosen = new BitSet();
    BitSet variables = new BitSet();
    Random random = new Random(0);
    for (int i = 0; i < readings.size(); i++) {
      int[] states = readings.get(i).states;
      boolean isNew = states.length == 0 || !variables.get(variableOf[states[0]]);
      if (states.length > 0) {
        variables.set(variableOf[states[0]]);
      }
      chosen.set(i, isNew || hasTarget.test(i) || random.nextInt(readings.size()) < SAMPLE);
    }
    return chosen.stream().toArray();
  }

  /**
   * A target asks for a proof that it is met, or else that it is missed. The other goal is a proof
   * that the largest error of the chosen readings is within twice the true one.
   */
  Assessment judge(Guarantee guarantee, int rows, int[] chosen) {
    double least = 0;
    double leastOfTarget = 0;
    double worst = 0;
    double[] errors = new double[rows];
    for (int i : chosen) {
      Checks.notInterrupted();
      double[] values = reported.apply(i);
      Guarantee.Bracket bracket = guarantee.bracket(readings.get(i), values);
      // The error of an empty class is known exactly, and must not excuse the others'.
      if (Double.isFinite(bracket.least)) {
        least = Math.max(least, bracket.least);
        Arrays.setAll(errors, row -> Math.max(errors[row], bracket.errors[row]));
      }
      if (hasTarget.test(i)) {
        leastOfTarget = Math.max(leastOfTarget, bracket.least);
        worst = Math.max(worst, guarantee.worstShare(readings.get(i), values));
      }
    }
    double most = Doubles.max(errors);
    double twice = 2 * least + NEGLIGIBLE;
    int row = 0;
    while (row < rows - 1 && errors[row] <= twice) {
      row++;
    }
    double excess = wantsTwice ? (most - least) / (twice - least) : 0;
    if (leastOfTarget < target) {
      excess = Math.max(excess, (worst - leastOfTarget) / (target - leastOfTarget));
    }
    return new Assessment(excess, most, row);
  }
}
