package dev.fepa.lump.internal.search.near;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.search.Rounding;
import dev.fepa.lump.internal.search.refine.Totals;
import java.util.Arrays;
import java.util.BitSet;

/**
 * One independent set of {@link Constraints}, with rows and numbers counted from 0, and the move of
 * the least weighted squares that satisfies it.
 *
 * <p>With A for the rows and D for how easily each number moves, that move is D Aᵀ λ, where λ adds
 * up to 0 over each group that is free to choose its common value. Conjugate gradients find λ, with
 * that sum as a constraint preconditioner (Gould, Hribar and Nocedal, 2001). One step solves a
 * group that shares no number with another.
 */
final class EqualTotals {
  /** One run of conjugate gradients shrinks the residual by this factor. */
  private static final double GAIN = 1e-10;

  private static final double ULP = 0x1p-52;
  private static final int RUNS = 4;

  /** Steps are limited to this many visits to a term, or to {@link #LEAST_STEPS}. */
  private static final int WORK = 20_000_000;

  private static final int LEAST_STEPS = 300;

  /** The original's number behind each one here. */
  final int[] numbers;

  // Group g has the rows from firstRow[g] up to the next entry, and likewise a row its terms.
  final int[] firstRow;
  final int[] firstTerm;
  final int[] number;
  final double[] coefficient;
  private final BitSet vanishes = new BitSet();

  /** By row: the diagonal of A D Aᵀ, which is 0 if nothing in the row can move. */
  private final double[] give;

  private final double[] residual;

  // By group: whether its common value is fixed, and the largest sum of the sizes of a row's terms.
  private final boolean[] isAnchored;
  private final double[] scale;

  private int stepsLeft;

  /** The scratch array is by number of the original. It holds −1, and is left so. */
  EqualTotals(Constraints all, int[] groups, int[] scratch) {
    IntList rows = new IntList();
    firstRow = new int[groups.length + 1];
    for (int g = 0; g < groups.length; g++) {
      all.rowsOfGroup.members(groups[g]).forEach(rows::add);
      firstRow[g + 1] = rows.size();
      vanishes.set(g, all.vanishes.get(groups[g]));
    }
    firstTerm = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      firstTerm[row + 1] = firstTerm[row] + all.termsOfRow.size(rows.get(row));
    }
    number = new int[firstTerm[rows.size()]];
    coefficient = new double[number.length];
    IntList seen = new IntList();
    for (int row = 0; row < rows.size(); row++) {
      int shift = all.termsOfRow.first[rows.get(row)] - firstTerm[row];
      for (int t = firstTerm[row]; t < firstTerm[row + 1]; t++) {
        int term = all.termsOfRow.members[t + shift];
        if (scratch[all.number[term]] < 0) {
          scratch[all.number[term]] = seen.size();
          seen.add(all.number[term]);
        }
        number[t] = scratch[all.number[term]];
        coefficient[t] = all.coefficient[term];
      }
    }
    numbers = seen.toArray();
    for (int original : numbers) {
      scratch[original] = -1;
    }
    give = new double[rows.size()];
    residual = new double[rows.size()];
    isAnchored = new boolean[groups.length];
    scale = new double[groups.length];
    stepsLeft = Math.max(LEAST_STEPS, WORK / number.length);
  }

  /** Moves x until the rows of each group agree but for rounding, and says whether they do. */
  boolean solve(double[] x, double[] ease) {
    for (int row = 0; row < give.length; row++) {
      give[row] = give(row, ease);
    }
    double worst = measure(x);
    if (worst <= Rounding.RELATIVE) {
      return true;
    }
    // Each further run starts from accurate residuals, and so mends the rounding of the one before.
    for (int run = 0; run < RUNS && worst > (run < 2 ? 0 : 2 * ULP); run++) {
      if (!descend(x, ease) && worst > Rounding.RELATIVE) {
        return false;
      }
      worst = measure(x);
    }
    return worst <= Rounding.RELATIVE;
  }

  /** Σ coefficient² · ease over the terms of a row. */
  double give(int row, double[] ease) {
    double sum = 0;
    for (int t = firstTerm[row]; t < firstTerm[row + 1]; t++) {
      sum += coefficient[t] * coefficient[t] * ease[number[t]];
    }
    return sum;
  }

  /** Sets each residual to what its row lacks, and returns the largest as a share of its scale. */
  private double measure(double[] x) {
    Totals totals = new Totals(give.length + 1);
    double worst = 0;
    for (int g = 0; g < scale.length; g++) {
      int model = firstRow[g];
      scale[g] = Double.MIN_NORMAL;
      for (int row = firstRow[g]; row < firstRow[g + 1]; row++) {
        double gross = 0;
        for (int t = firstTerm[row]; t < firstTerm[row + 1]; t++) {
          totals.add(row, coefficient[t] * x[number[t]]);
          gross += Math.abs(coefficient[t] * x[number[t]]);
        }
        scale[g] = Math.max(scale[g], gross);
        model = give[row] == 0 ? row : model;
      }
      isAnchored[g] = vanishes.get(g) || give[model] == 0;
      for (int row = firstRow[g]; row < firstRow[g + 1]; row++) {
        residual[row] = totals.difference(vanishes.get(g) ? give.length : model, row);
        worst = Math.max(worst, Math.abs(residual[row]) / scale[g]);
      }
    }
    return worst;
  }

  /** One run of conjugate gradients. If it does not converge, x stays as it is. */
  private boolean descend(double[] x, double[] ease) {
    double[] direction = new double[give.length];
    double[] push = new double[x.length];
    double[] move = new double[x.length];
    double worst = centre();
    double goal = Math.max(GAIN * worst, ULP / 16);
    double energy = 1;
    for (int step = 0; worst > goal; step++) {
      Checks.notInterrupted();
      if (step > 4 * give.length + 20 || stepsLeft-- <= 0) {
        return false;
      }
      double before = energy;
      energy = 0;
      for (int row = 0; row < give.length; row++) {
        energy += give[row] == 0 ? 0 : residual[row] * (residual[row] / give[row]);
      }
      Arrays.fill(push, 0);
      for (int row = 0; row < give.length; row++) {
        if (give[row] > 0) {
          direction[row] =
              residual[row] / give[row] + (step == 0 ? 0 : energy / before * direction[row]);
          for (int t = firstTerm[row]; t < firstTerm[row + 1]; t++) {
            push[number[t]] += coefficient[t] * direction[row];
          }
        }
      }
      double curvature = 0;
      for (int n = 0; n < push.length; n++) {
        curvature += push[n] * (push[n] * ease[n]);
      }
      double length = energy / curvature;
      for (int n = 0; n < push.length; n++) {
        push[n] = length * (push[n] * ease[n]);
        move[n] += push[n];
      }
      for (int row = 0; row < give.length; row++) {
        for (int t = firstTerm[row]; t < firstTerm[row + 1]; t++) {
          residual[row] -= coefficient[t] * push[number[t]];
        }
      }
      worst = centre();
      // Equations that contradict each other make the steps grow without bound.
      if (!(worst < 1 / GAIN)) {
        return false;
      }
    }
    Arrays.setAll(x, n -> x[n] + move[n]);
    return true;
  }

  /** Takes each free group's common value out of its residuals, and returns the largest left. */
  private double centre() {
    double worst = 0;
    for (int g = 0; g < scale.length; g++) {
      double sum = 0;
      double stiffness = 0;
      for (int row = firstRow[g]; row < firstRow[g + 1] && !isAnchored[g]; row++) {
        sum += residual[row] / give[row];
        stiffness += 1 / give[row];
      }
      double common = isAnchored[g] ? 0 : sum / stiffness;
      for (int row = firstRow[g]; row < firstRow[g + 1]; row++) {
        residual[row] -= common;
        worst = Math.max(worst, give[row] == 0 ? 0 : Math.abs(residual[row]) / scale[g]);
      }
    }
    return worst;
  }
}
