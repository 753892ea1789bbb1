package dev.fepa.ode.internal.jumps.agents;

import static dev.fepa.ode.internal.jumps.Fluctuations.addScaled;

import dev.fepa.Synchronisation;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.flows.VectorField;
import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.MatrixSum;
import java.util.Arrays;

/**
 * The fluctuations of a process model, from passes up and down the trees of its actions that carry
 * a whole row at each context. No combination of flows is listed.
 */
final class AgentFluctuations implements Fluctuations {

  private final FlowSystem network;
  private final Flows flows;
  private final Joins joins;
  private final VectorField field;

  /** By context: ∂A(join)/∂A(context). */
  private final double[] slope;

  private final double[][] ofContext;
  private final double[][] ofJoin;
  private final double[] row;
  private final Evaluator laws;

  /** By modulator: its slope along each column. */
  private final double[][] ofModulator;

  AgentFluctuations(FlowSystem network) {
    this.network = network;
    flows = network.flows;
    joins = network.joins;
    field = new VectorField(network);
    slope = new double[joins.contextCount()];
    ofContext = new double[joins.contextCount()][network.dimension()];
    ofJoin = new double[joins.count()][network.dimension()];
    row = new double[network.dimension()];
    laws = network.laws.program.evaluator();
    ofModulator = new double[network.laws.program.size()][network.dimension()];
  }

  /** Upwards a context's row is δA, and downwards it becomes δG = A·δg. */
  @Override
  public void addJacobianTimes(double time, double[] x, double[][] m, MatrixSum sum) {
    start(time, x);
    laws.moveTo(time, x);
    for (int j = 0; j < m.length && ofModulator.length > 0; j++) {
      laws.vary(0, m[j], name -> 0);
      for (int law = 0; law < ofModulator.length; law++) {
        ofModulator[law][j] = laws.slope(law);
      }
    }
    for (int k = 0; k < flows.count(); k++) {
      if (flows.context[k] > 0) {
        addOffer(ofContext[flows.context[k]], k, 1, x, m);
      }
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      findSlopes(j);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        addScaled(ofJoin[j], slope[c], ofContext[c]);
      }
      addScaled(ofContext[joins.parent[j]], joins.parent[j] > 0 ? 1 : 0, ofJoin[j]);
    }
    for (int j = 0; j < joins.count(); j++) {
      int parent = joins.parent[j];
      double inherited = share(field.joinRate(j), parent);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        double[] own = ofContext[c];
        double above = field.factor(parent);
        double g = field.factor(c);
        for (int i = 0; i < own.length; i++) {
          own[i] = inherited * ofContext[parent][i] + above * ofJoin[j][i] - g * own[i];
        }
      }
    }
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      int c = flows.context[k];
      if (source != flows.target[k]) {
        Arrays.fill(row, 0);
        addOffer(row, k, field.factor(c), x, m);
        addScaled(row, share(field.rate(k) * x[source], c), ofContext[c]);
        move(k, sum);
      }
    }
  }

  /**
   * A flow adds its change times the mean of the whole jump that it is part of. The operands of a
   * join choose independently, so upwards a context's row is its own mean jump, and downwards it
   * becomes that of all its partners.
   */
  @Override
  public void addHalfDiffusion(double time, double[] x, MatrixSum sum) {
    start(time, x);
    for (int k = 0; k < flows.count(); k++) {
      double share = share(field.rate(k) * x[flows.source[k]], flows.context[k]);
      ofContext[flows.context[k]][flows.source[k]] -= share;
      ofContext[flows.context[k]][flows.target[k]] += share;
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        addScaled(ofJoin[j], 1, ofContext[c]);
      }
      addScaled(ofContext[joins.parent[j]], share(field.joinRate(j), joins.parent[j]), ofJoin[j]);
    }
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        for (int i = 0; i < row.length; i++) {
          ofContext[c][i] = ofContext[joins.parent[j]][i] + (ofJoin[j][i] - ofContext[c][i]);
        }
      }
    }
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      if (source != flows.target[k]) {
        double half = field.rate(k) * x[source] * field.factor(flows.context[k]) / 2;
        Arrays.fill(row, 0);
        row[source] = -half;
        row[flows.target[k]] = half;
        addScaled(row, half, ofContext[flows.context[k]]);
        network.fixed.stream().forEach(v -> row[v] = 0);
        move(k, sum);
      }
    }
  }

  /** Adds a multiple of δ(rate · source) of a flow. */
  private void addOffer(double[] to, int flow, double times, double[] x, double[][] m) {
    int source = flows.source[flow];
    addScaled(to, field.rate(flow) * times, m[source]);
    int law = network.laws.modulatorOf(flow);
    if (law >= 0) {
      addScaled(to, flows.rate[flow] * x[source] * times, ofModulator[law]);
    }
  }

  private void move(int flow, MatrixSum sum) {
    if (!network.fixed.get(flows.source[flow])) {
      sum.add(flows.source[flow], -1, row);
    }
    if (!network.fixed.get(flows.target[flow])) {
      sum.add(flows.target[flow], 1, row);
    }
  }

  private void start(double time, double[] x) {
    field.synchronise(time, x);
    for (double[][] rows : new double[][][] {ofContext, ofJoin}) {
      for (double[] each : rows) {
        Arrays.fill(each, 0);
      }
    }
  }

  /** A rate as a share of a context's, or 0 in context 0, where nothing is shared. */
  private double share(double rate, int context) {
    double total = context == 0 ? 0 : field.apparentRate(context);
    return total == 0 ? 0 : rate / total;
  }

  private void findSlopes(int join) {
    field.slopes(join, slope);
    if (!network.rho.equals(Synchronisation.MIN)) {
      return;
    }
    // Tied sides share the slope. Taking it in turns, as rounding has it, would stall the solver.
    int from = joins.firstOperand[join];
    int to = joins.firstOperand[join + 1];
    int count = 0;
    double whole = 0;
    for (int c = from; c < to; c++) {
      count += field.setsPace(join, c) ? 1 : 0;
      whole += slope[c];
    }
    for (int c = from; c < to; c++) {
      slope[c] = field.setsPace(join, c) ? whole / count : 0;
    }
  }
}
