package dev.fepa.chain.internal.agents;

import static dev.fepa.chain.internal.Fluctuations.addScaled;

import dev.fepa.Synchronisation;
import dev.fepa.chain.internal.Fluctuations;
import dev.fepa.chain.internal.MatrixSum;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.VectorField;
import java.util.Arrays;

/**
 * The fluctuations of a process model, from passes up and down the trees of its actions that carry
 * a whole row at each context. No combination of flows is listed.
 */
final class AgentFluctuations implements Fluctuations {

  private final FlowSystem network;
  private final FlowSystem.Flows flows;
  private final FlowSystem.Joins joins;
  private final VectorField field;

  /** By context: ∂A(join)/∂A(context). */
  private final double[] slope;

  private final double[][] ofContext;
  private final double[][] ofJoin;
  private final double[] row;

  AgentFluctuations(FlowSystem network) {
    this.network = network;
    flows = network.flows;
    joins = network.joins;
    field = new VectorField(network);
    slope = new double[joins.contextCount()];
    ofContext = new double[joins.contextCount()][network.dimension()];
    ofJoin = new double[joins.count()][network.dimension()];
    row = new double[network.dimension()];
  }

  /** Upwards a context's row is δA, and downwards it becomes δG = A·δg. */
  @Override
  public void addJacobianTimes(double[] x, double[][] m, MatrixSum sum) {
    start(x);
    for (int k = 0; k < flows.count(); k++) {
      if (flows.context[k] > 0) {
        addScaled(ofContext[flows.context[k]], flows.rate[k], m[flows.source[k]]);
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
        addScaled(row, flows.rate[k] * field.factor(c), m[source]);
        addScaled(row, share(flows.rate[k] * x[source], c), ofContext[c]);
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
  public void addHalfDiffusion(double[] x, MatrixSum sum) {
    start(x);
    for (int k = 0; k < flows.count(); k++) {
      double share = share(flows.rate[k] * x[flows.source[k]], flows.context[k]);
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
        double half = flows.rate[k] * x[source] * field.factor(flows.context[k]) / 2;
        Arrays.fill(row, 0);
        row[source] = -half;
        row[flows.target[k]] = half;
        addScaled(row, half, ofContext[flows.context[k]]);
        move(k, sum);
      }
    }
  }

  private void move(int flow, MatrixSum sum) {
    sum.add(flows.source[flow], -1, row);
    sum.add(flows.target[flow], 1, row);
  }

  private void start(double[] x) {
    field.synchronise(x);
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
