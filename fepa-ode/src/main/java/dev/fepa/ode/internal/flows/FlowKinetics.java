package dev.fepa.ode.internal.flows;

import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.sparse.Vectors;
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

  private final FlowSystem system;
  private final Flows flows;
  private final Joins joins;
  private final VectorField field;
  private final boolean isMin;

  private final FlowLayout layout;
  private final Modulation modulation;

  private double[] x = {};
  private double[] motion = {};
  private Direction direction = Direction.still(0, 0);

  /** By context: slope, pace, δA, g and δg. */
  private final double[] slope;

  private final double[] pace;
  private final double[] rateSlope;
  private final double[] factor;
  private final double[] factorSlope;
  private final double[] joinSlope;

  public FlowKinetics(FlowSystem system) {
    this.system = system;
    flows = system.flows;
    joins = system.joins;
    field = new VectorField(system);
    isMin = system.rho.equals(Synchronisation.MIN);
    layout = system.layout();
    modulation = field.modulation;

    slope = new double[joins.contextCount()];
    pace = field.rule.pace;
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
  public void moveTo(double time, double[] state) {
    x = state;
    field.synchronise(time, x);
    field.rule.slopes(slope);
  }

  @Override
  public void hold(double[] modes) {
    field.modulation.evaluator.hold(modes);
  }

  @Override
  public void fieldSlope(double[] out) {
    Arrays.fill(out, 0, system.dimension(), 0);
    for (int c = 0; c < factor.length; c++) {
      moveAtFixedRates(c, out);
    }
    for (int k : direction.moved()) {
      move(k, slopeByConstant(k), out);
    }
    for (int k : modulation.modulated) {
      move(k, slopeByLaw(k), out);
    }
    Vectors.multiply(out, modulation.placed.inverseSize);
  }

  private void moveAtFixedRates(int c, double[] out) {
    double[] moving = modulation.placed.moving;
    double[] returning = modulation.placed.returning;
    double[] s = motion;
    double g = factor[c];
    double dg = factorSlope[c];
    for (int p = layout.first[2 * c], end = layout.first[2 * c + 1]; p < end; p++) {
      int source = layout.source[p];
      int target = layout.target[p];
      double flow = moving[p] * (s[source] * g + x[source] * dg) - returning[p] * s[target];
      out[source] -= flow;
      out[target] += flow;
    }
  }

  private void move(int k, double rateSlope, double[] out) {
    int source = flows.source[k];
    if (source != flows.target[k]) {
      double flow = rateSlope * x[source] * factor[flows.context[k]] * system.size[source];
      out[source] -= flow;
      out[flows.target[k]] += flow;
    }
  }

  /** The two parts of the slope of a flow's rate. */
  private double slopeByConstant(int k) {
    int m = system.laws.modulatorOf(k);
    return m < 0
        ? direction.rates()[k]
        : product(direction.rates()[k], modulation.evaluator.value(m));
  }

  private double slopeByLaw(int k) {
    int m = system.laws.modulatorOf(k);
    return m < 0 ? 0 : product(flows.rate[k], modulation.evaluator.slope(m));
  }

  @Override
  public void vary(double[] s, Direction numbers) {
    motion = s;
    direction = numbers;
    modulation.evaluator.vary(numbers.clock(), s, numbers.named());
    for (int c = 1; c < rateSlope.length; c++) {
      rateSlope[c] =
          Vectors.dot(
              modulation.placed.apparent,
              layout.source,
              layout.first[2 * c],
              layout.first[2 * c + 2],
              s);
    }
    for (int k : numbers.moved()) {
      offerMore(k, slopeByConstant(k));
    }
    for (int k : modulation.modulated) {
      offerMore(k, slopeByLaw(k));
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

  private void offerMore(int k, double ownSlope) {
    if (flows.context[k] > 0) {
      rateSlope[flows.context[k]] += flows.weight[k] * ownSlope * x[flows.source[k]];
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
    return field.rate(k) * x[flows.source[k]];
  }

  @Override
  public double offerSlope(int k) {
    int source = flows.source[k];
    return (slopeByConstant(k) + slopeByLaw(k)) * x[source] + field.rate(k) * motion[source];
  }

  @Override
  public double fluxSlope(int k) {
    int c = flows.context[k];
    return offerSlope(k) * factor[c] + offer(k) * factorSlope[c];
  }
}
