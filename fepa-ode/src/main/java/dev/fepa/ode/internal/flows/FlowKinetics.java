package dev.fepa.ode.internal.flows;

import dev.fepa.Synchronisation;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;
import java.util.Arrays;

/**
 * The flows of a {@link FlowSystem}, and their slopes. With a = rate · x[source] for a flow in
 * context c, which is an operand of join j:
 *
 * <pre>
 * δA(c) = Σ weight · δa + Σ weight · δA(j′)        δA(j) = Σ slope(c) · δA(c)
 * δg(c) = pace(c) · δg(parent) + g(parent) · (δA(j) − pace(c) · δA(c)) / A(c)
 * δflow = δa · g(c) + a · δg(c)
 * </pre>
 *
 * <p>Where the operands of a min are tied, it follows the one that falls behind, which gives the
 * derivative to the right.
 */
public final class FlowKinetics implements Kinetics {

  private final FlowSystem network;
  private final FlowSystem.Flows flows;
  private final FlowSystem.Joins joins;
  private final VectorField field;
  private final boolean isMin;
  private final boolean isSized;

  /** By flow: x[source], and δa. */
  private final double[] agents;

  private final double[] offerSlope;

  /** By context: slope, pace, δA, g and δg. */
  private final double[] slope;

  private final double[] pace;
  private final double[] rateSlope;
  private final double[] factor;
  private final double[] factorSlope;
  private final double[] joinSlope;

  public FlowKinetics(FlowSystem network) {
    this.network = network;
    flows = network.flows;
    joins = network.joins;
    field = new VectorField(network);
    isMin = network.rho.equals(Synchronisation.MIN);
    isSized = Arrays.stream(network.size).anyMatch(size -> size != 1);
    agents = new double[flows.count()];
    offerSlope = new double[flows.count()];
    slope = new double[joins.contextCount()];
    pace = new double[slope.length];
    rateSlope = new double[slope.length];
    factor = new double[slope.length];
    factorSlope = new double[slope.length];
    joinSlope = new double[joins.count()];
    factor[0] = 1;
  }

  @Override
  public int size() {
    return flows.count();
  }

  @Override
  public void moveTo(double time, double[] x) {
    field.synchronise(time, x);
    for (int k = 0; k < agents.length; k++) {
      agents[k] = x[flows.source[k]];
    }
    for (int j = 0; j < joins.count(); j++) {
      field.slopes(j, slope);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        pace[c] = field.pace(c);
      }
    }
  }

  @Override
  public void hold(double[] modes) {
    field.modulation.evaluator.hold(modes);
  }

  @Override
  public void fieldSlope(double[] out) {
    Arrays.fill(out, 0, network.dimension(), 0);
    for (int k = 0; k < agents.length; k++) {
      double flow = fluxSlope(k);
      int from = flows.source[k];
      int to = flows.target[k];
      if (from != to) {
        out[from] -= flow;
        out[to] += isSized ? flow * network.size[from] / network.size[to] : flow;
      }
    }
    for (int v = network.fixed.nextSetBit(0); v >= 0; v = network.fixed.nextSetBit(v + 1)) {
      out[v] = 0;
    }
  }

  @Override
  public void vary(double[] s, Direction direction) {
    double[] rateSlopes = direction.rates();
    Evaluator laws = field.modulation.evaluator;
    laws.vary(direction.clock(), s, direction.named());
    Arrays.fill(rateSlope, 0);
    for (int k = 0; k < agents.length; k++) {
      int m = network.laws.modulatorOf(k);
      double own =
          m < 0
              ? rateSlopes[k]
              : product(rateSlopes[k], laws.value(m)) + product(flows.rate[k], laws.slope(m));
      offerSlope[k] = own * agents[k] + field.rate(k) * s[flows.source[k]];
      rateSlope[flows.context[k]] += flows.weight[k] * offerSlope[k];
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      joinSlope[j] = joinSlope(j);
      rateSlope[joins.parent[j]] += joins.weight[j] * joinSlope[j];
    }
    for (int j = 0; j < joins.count(); j++) {
      int parent = joins.parent[j];
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        double own = field.apparentRate(c);
        // An operand that offers nothing yet runs at the pace that it is about to have.
        boolean starts = isMin && own == 0 && rateSlope[c] != 0;
        double paceSlope = (joinSlope[j] - pace[c] * rateSlope[c]) / own;
        factor[c] = factor[parent] * (starts ? joinSlope[j] / rateSlope[c] : pace[c]);
        factorSlope[c] =
            pace[c] * factorSlope[parent]
                + (Double.isFinite(paceSlope) ? factor[parent] * paceSlope : 0);
      }
    }
  }

  /** A law that plays no part need have no value. */
  private static double product(double constant, double modulator) {
    return constant == 0 ? 0 : constant * modulator;
  }

  private double joinSlope(int join) {
    double rate = field.joinRate(join);
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    int tied = 0;
    for (int c = joins.firstOperand[join]; c < joins.firstOperand[join + 1]; c++) {
      sum += slope[c] * rateSlope[c];
      if (isMin && rate >= 0 && field.setsPace(join, c)) {
        least = Math.min(least, rateSlope[c]);
        tied++;
      }
    }
    return tied > 1 ? least : sum;
  }

  @Override
  public double flux(int k) {
    return offer(k) * field.factor(flows.context[k]);
  }

  @Override
  public double offer(int k) {
    return field.rate(k) * agents[k];
  }

  @Override
  public double offerSlope(int k) {
    return offerSlope[k];
  }

  @Override
  public double fluxSlope(int k) {
    int c = flows.context[k];
    return offerSlope[k] * factor[c] + offer(k) * factorSlope[c];
  }
}
