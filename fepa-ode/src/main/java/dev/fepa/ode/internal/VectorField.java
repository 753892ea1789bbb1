package dev.fepa.ode.internal;

/** Evaluates the right-hand side of a {@link Network}. One thread may use it at a time. */
public final class VectorField {
  private final Network network;
  private final double[] apparent;
  private final double[] factor;
  private final double[] joined;

  public VectorField(Network network) {
    this.network = network;
    apparent = new double[network.joins.contextCount()];
    factor = new double[apparent.length];
    joined = new double[network.joins.count()];
  }

  /** Writes the derivative at x into dx. */
  public void evaluate(double[] x, double[] dx) {
    Network.Flows f = network.flows;
    Network.Joins joins = network.joins;
    java.util.Arrays.fill(apparent, 0);
    java.util.Arrays.fill(dx, 0);
    for (int k = 0; k < f.count(); k++) {
      apparent[f.context[k]] += f.weight[k] * f.rate[k] * x[f.source[k]];
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      double value = Double.NaN;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        for (int copy = 0; copy < joins.copies[c]; copy++) {
          double a = Math.max(0, apparent[c]);
          value = Double.isNaN(value) ? a : value == 0 || a == 0 ? 0 : network.rho.apply(value, a);
        }
      }
      joined[j] = value;
      apparent[joins.parent[j]] += joins.weight[j] * value;
    }
    factor[0] = 1;
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = apparent[c] > 0 ? factor[joins.parent[j]] * joined[j] / apparent[c] : 0;
      }
    }
    for (int k = 0; k < f.count(); k++) {
      double flow = f.rate[k] * x[f.source[k]] * factor[f.context[k]];
      dx[f.source[k]] -= flow;
      dx[f.target[k]] += flow * network.size[f.source[k]] / network.size[f.target[k]];
    }
  }

  /** The apparent rate of a context other than 0, at the last x evaluated. */
  public double apparentRate(int context) {
    return apparent[context];
  }

  /** The factor of a context, at the last x evaluated. */
  public double factor(int context) {
    return factor[context];
  }
}
