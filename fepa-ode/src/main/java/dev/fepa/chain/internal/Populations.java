package dev.fepa.chain.internal;

/** The one rule for what the chain can count. */
final class Populations {
  /** Doubles count exactly well beyond this, which leaves room for sums. */
  private static final double MOST = 1e15;

  private Populations() {}

  static void checkWhole(double[] populations, String[] names) {
    for (int i = 0; i < populations.length; i++) {
      if (populations[i] != Math.rint(populations[i]) || populations[i] > MOST) {
        throw new IllegalArgumentException(
            "The Markov chain counts individuals, so the population of %s must be a whole number of at most 10^15, but is %s"
                .formatted(names[i], populations[i]));
      }
    }
  }
}
