package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.CompensatedSums;
import java.util.Arrays;

/**
 * The flows of a system, summed in twice the precision.
 *
 * <p>A fast flow is rounded by an ulp all the time, which over a long time is a large error unless
 * everyone who takes part sees the same rounding. So here what one state loses the other gains, and
 * all sides of a synchronisation move the same number of agents, to 32 digits. ρ itself needs no
 * more than the usual 16: its rounding is that of a rate.
 *
 * <p>Each number is a double and a remainder, as in Dekker (1971).
 */
final class PreciseFlows {
  private final FlowSystem system;
  private final VectorField field;
  private final double[] apparent;
  private final double[] apparentRest;
  private final double[] factor;
  private final double[] factorRest;
  private final double[] sumRest;

  PreciseFlows(FlowSystem system, VectorField field) {
    this.system = system;
    this.field = field;
    apparent = new double[system.joins.contextCount()];
    apparentRest = new double[apparent.length];
    factor = new double[apparent.length];
    factorRest = new double[apparent.length];
    sumRest = new double[system.dimension()];
    factor[0] = 1;
  }

  /** Writes the derivative at x, where the field must have been synchronised. */
  void addFlows(double[] x, double[] dx) {
    sumApparentRates(x);
    shareOutJoins();
    Arrays.fill(dx, 0, sumRest.length, 0);
    Arrays.fill(sumRest, 0);
    Flows flows = system.flows;
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      int target = flows.target[k];
      if (source != target) {
        int c = flows.context[k];
        double offer = field.rate(k) * x[source];
        double each = offer * factor[c];
        double eachRest = Math.fma(offer, factor[c], -each) + offer * factorRest[c];
        addProduct(dx, sumRest, source, -system.size[source], each, eachRest);
        addProduct(dx, sumRest, target, system.size[source], each, eachRest);
      }
    }
    for (int i = 0; i < sumRest.length; i++) {
      dx[i] = system.fixed.get(i) ? 0 : (dx[i] + sumRest[i]) / system.size[i];
    }
  }

  private void sumApparentRates(double[] x) {
    Arrays.fill(apparent, 0);
    Arrays.fill(apparentRest, 0);
    Flows flows = system.flows;
    for (int k = 0; k < flows.count(); k++) {
      if (flows.context[k] > 0) {
        double offer = field.rate(k) * x[flows.source[k]];
        addProduct(apparent, apparentRest, flows.context[k], flows.weight[k], offer, 0);
      }
    }
    Joins joins = system.joins;
    for (int j = 0; j < joins.count(); j++) {
      addProduct(apparent, apparentRest, joins.parent[j], joins.weight[j], field.joinRate(j), 0);
    }
  }

  /** g(c) = g(parent) · A(j) / A(c), as the field's own factor and what that lacks. */
  private void shareOutJoins() {
    Joins joins = system.joins;
    for (int j = 0; j < joins.count(); j++) {
      int parent = joins.parent[j];
      double rate = field.joinRate(j);
      double flow = factor[parent] * rate;
      double flowRest = Math.fma(factor[parent], rate, -flow) + factorRest[parent] * rate;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = field.factor(c);
        double missing =
            Math.fma(-factor[c], apparent[c], flow) + flowRest - factor[c] * apparentRest[c];
        double rest = missing / apparent[c];
        // More than rounding is missing only where the apparent rate underflows or cancels.
        factorRest[c] = Math.abs(rest) <= 1e-9 * Math.abs(factor[c]) ? rest : 0;
      }
    }
  }

  /** Adds weight · (value + valueRest) to sum i. */
  private static void addProduct(
      double[] sums, double[] rests, int i, double weight, double value, double valueRest) {
    double product = weight * value;
    CompensatedSums.add(sums, rests, i, product);
    rests[i] += Math.fma(weight, value, -product) + weight * valueRest;
  }
}
