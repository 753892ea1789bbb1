package dev.fepa.lump.internal.guarantee;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** When a guarantee for some reported values is tight enough. */
final class Goal {
  /** An error of this share is too small to be worth a tighter bound. */
  private static final double NEGLIGIBLE = 1e-5;

  /** Only tightness is at stake, so without a target a sample of the readings will do. */
  private static final int SAMPLE = 1000;

  /**
   * How a guarantee stands.
   *
   * @param excess its width over the width that would do. It is at most 1 if the goal is met
   * @param firstWideRow the first row with more than twice the true error, or the last of all
   */
  record Standing(double excess, double largestError, int firstWideRow) {
    boolean isMet() {
      return excess <= 1;
    }
  }

  private final List<Measurand> readings;
  private final IntFunction<double[]> reported;
  private final double target;
  private final boolean wantsTwice;

  Goal(
      List<Measurand> readings, IntFunction<double[]> reported, double target, boolean wantsTwice) {
    this.wantsTwice = wantsTwice;
    this.readings = readings;
    this.reported = reported;
    this.target = target;
  }

  /**
   * A target asks for a proof that it is met, or else that it is missed. The other goal is a proof
   * that the largest error is within twice the true one.
   */
  Standing judge(Guarantee guarantee, int rows) {
    double least = 0;
    double worst = 0;
    double[] errors = new double[rows];
    int count = target > 0 ? readings.size() : Math.min(SAMPLE, readings.size());
    Random random = new Random(0);
    for (int n = 0; n < count; n++) {
      Checks.notInterrupted();
      int i = count == readings.size() ? n : random.nextInt(readings.size());
      double[] values = reported.apply(i);
      Guarantee.Bracket bracket = guarantee.bracket(readings.get(i), values);
      least = Math.max(least, bracket.least);
      Arrays.setAll(errors, row -> Math.max(errors[row], bracket.errors[row]));
      worst = target > 0 ? Math.max(worst, guarantee.worstShare(readings.get(i), values)) : 0;
    }
    double most = Doubles.max(errors);
    double twice = 2 * least + NEGLIGIBLE;
    int row = 0;
    while (row < rows - 1 && errors[row] <= twice) {
      row++;
    }
    double excess = wantsTwice ? (most - least) / (twice - least) : 0;
    if (least < target) {
      excess = Math.max(excess, (worst - least) / (target - least));
    }
    return new Standing(excess, most, row);
  }
}
