package dev.fepa.lump.internal.bounds.sets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The largest value of a polynomial on the cube [−1, 1]^k, by branch and bound.
 *
 * @param attained a value that it takes
 * @param bound a value that it never exceeds
 * @param cubes how many were looked at
 */
public record Maximum(double attained, double bound, int cubes) {
  private static final int MOST_CUBES = 60;

  /** The search ends when the two are this close, as a share of the polynomial's swing. */
  private static final double CLOSE = 0.004;

  /** The polynomial on some part of the cube, stretched to the whole of it. */
  private static final class Cube {
    final double[] c;
    final double bound;

    Cube(double[] c) {
      this.c = c;
      bound = c[0] + Powers.swing(c);
    }
  }

  /** A bound that is {@code enough} or less is not improved on. */
  public static Maximum of(Powers powers, double[] coefficients, double enough) {
    Cube whole = new Cube(coefficients.clone());
    if (!(whole.bound > enough) || whole.bound == whole.c[0] || Double.isInfinite(whole.bound)) {
      return new Maximum(whole.c[0], whole.bound, 0);
    }
    double slack = CLOSE * (whole.bound - whole.c[0]);
    PriorityQueue<Cube> open = new PriorityQueue<>(Comparator.comparingDouble(cube -> -cube.bound));
    open.add(onFace(powers, whole.c));
    double attained = open.element().c[0];
    int cubes = 1;
    while (cubes < MOST_CUBES && open.element().bound > Math.max(attained + slack, enough)) {
      double[] c = open.remove().c;
      int steepest = 0;
      for (int i = 1; i < powers.variables; i++) {
        steepest = powers.steepness(c, i) > powers.steepness(c, steepest) ? i : steepest;
      }
      for (double centre : new double[] {-0.5, 0.5}) {
        Cube half = onFace(powers, half(powers, c, steepest, centre));
        attained = Math.max(attained, half.c[0]);
        open.add(half);
        cubes++;
      }
    }
    return new Maximum(attained, open.element().bound, cubes);
  }

  /** Fixes each variable whose linear term outweighs the rest of its derivative, in place. */
  private static Cube onFace(Powers powers, double[] c) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < powers.variables; i++) {
        double linear = c[1 + i];
        if (linear != 0 && 2 * Math.abs(linear) >= powers.steepness(c, i)) {
          fix(powers, c, i, Math.signum(linear));
          changed = true;
        }
      }
    }
    return new Cube(c);
  }

  private static void fix(Powers powers, double[] c, int i, double value) {
    for (int m = c.length - 1; m > 0; m--) {
      if (powers.exponent[i][m] > 0) {
        c[powers.lowered[i][m]] += value * c[m];
        c[m] = 0;
      }
    }
  }

  /** Puts centre + θ_i / 2 in place of θ_i, by Horner's shift. */
  private static double[] half(Powers powers, double[] whole, int i, double centre) {
    double[] c = whole.clone();
    int[] exponent = powers.exponent[i];
    for (int done = 0; done < powers.degree; done++) {
      for (int m = c.length - 1; m > 0; m--) {
        if (exponent[m] > done) {
          c[powers.lowered[i][m]] += centre * c[m];
        }
      }
    }
    Arrays.setAll(c, m -> c[m] / (1 << exponent[m]));
    return c;
  }
}
