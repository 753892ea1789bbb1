package dev.fepa.ode.internal.jumps;

import java.util.Arrays;

/** The one rule for what the chain can count. */
public final class Populations {
  /** Doubles count exactly well beyond this, which leaves room for sums. */
  private static final double MOST = 1e15;

  /** A formula such as 0.07 · 100 misses its whole number by less than this share. */
  private static final double ROUNDING = 1e-12;

  private Populations() {}

  /** Whether a population is a whole number but for rounding. */
  public static boolean isWhole(double population) {
    return Math.abs(population - Math.rint(population)) <= ROUNDING * population;
  }

  /** A new array in which each population that {@link #isWhole} is exactly so. */
  public static double[] rounded(double[] populations) {
    return Arrays.stream(populations).map(x -> isWhole(x) ? Math.rint(x) : x).toArray();
  }

  /** Refuses a population that cannot be counted, by its name. */
  public static void checkWhole(double population, String name) {
    if (!isWhole(population) || population > MOST) {
      throw new IllegalArgumentException(
          "The Markov chain counts individuals, so the population of %s must be a whole number of at most 10^15, but is %s"
              .formatted(name, population));
    }
  }
}
