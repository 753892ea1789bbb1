package dev.fepa.lump.internal.bounds.guarantee;

import dev.fepa.lump.internal.bounds.FactorRanges;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Set;

/**
 * The most that some flows of an unlumped network carry together. However wide the ranges of its
 * loads and factors, an operand never carries more than its join lets through.
 */
final class ThroughputCap {
  private final Joins joins;

  /** By context: the most times that the flows in it and below it count one event there. */
  private final int[] counts;

  /** For flows in these contexts. */
  ThroughputCap(Joins joins, Set<Integer> contexts) {
    this.joins = joins;
    counts = new int[joins.contextCount()];
    contexts.forEach(context -> counts[context] = 1);
    for (int j = joins.count() - 1; j >= 0; j--) {
      int together = 0;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        together += counts[c];
      }
      counts[joins.parent[j]] = Math.max(counts[joins.parent[j]], together);
    }
  }

  /** Takes, by context, the most that the flows in it carry, and overwrites that. */
  double total(double[] carried, FactorRanges factors) {
    for (int j = joins.count() - 1; j >= 0; j--) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        // A cap of NaN, which an overflow can give, caps nothing.
        double cap = counts[c] * factors.mostThrough(j);
        carried[joins.parent[j]] += cap < carried[c] ? cap : carried[c];
      }
    }
    return carried[0];
  }
}
