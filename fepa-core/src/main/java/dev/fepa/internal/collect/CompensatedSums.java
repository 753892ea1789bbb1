package dev.fepa.internal.collect;

/** Sums that keep what rounding drops, so that a small term survives beside a large one. */
public final class CompensatedSums {
  private CompensatedSums() {}

  /** Knuth's two-sum: exactly a + b − sum, where sum is a + b rounded. */
  public static double lostIn(double a, double b, double sum) {
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }

  /** Adds the term to sum i, whose true value is {@code sums[i] + lost[i]}. */
  public static void add(double[] sums, double[] lost, int i, double term) {
    double sum = sums[i] + term;
    lost[i] += lostIn(sums[i], term, sum);
    sums[i] = sum;
  }

  /** Σ values[order[i]] over a range of i. */
  public static double sum(double[] values, int[] order, int from, int to) {
    double sum = 0;
    double lost = 0;
    for (int i = from; i < to; i++) {
      double next = sum + values[order[i]];
      lost += lostIn(sum, values[order[i]], next);
      sum = next;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }
}
