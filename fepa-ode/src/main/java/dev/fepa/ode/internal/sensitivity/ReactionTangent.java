package dev.fepa.ode.internal.sensitivity;

import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import java.util.Arrays;

/** The tangent of a reaction network's field, by the product rule. */
final class ReactionTangent implements FieldTangent {
  private final FlatReactions network;
  private final NetChanges changes;
  private double[] x;

  ReactionTangent(FlatReactions network) {
    this.network = network;
    changes = network.changes();
    x = network.initial;
  }

  @Override
  public int size() {
    return network.rate.length;
  }

  @Override
  public void moveTo(double[] state) {
    x = state;
  }

  @Override
  public void apply(double[] s, double[] rateSlopes, double[] out) {
    Arrays.fill(out, 0, network.species.length, 0);
    for (int r = 0; r < network.rate.length; r++) {
      double slope = fluxSlope(r, s, rateSlopes[r]);
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        out[changes.species[c]] += changes.amount[c] * slope;
      }
    }
  }

  double flux(int reaction) {
    double flux = network.rate[reaction];
    for (int p = network.firstReactant[reaction]; p < network.firstReactant[reaction + 1]; p++) {
      flux *= x[network.reactant[p]];
    }
    return flux;
  }

  double fluxSlope(int reaction, double[] s, double rateSlope) {
    double flux = network.rate[reaction];
    double slope = rateSlope;
    for (int p = network.firstReactant[reaction]; p < network.firstReactant[reaction + 1]; p++) {
      int species = network.reactant[p];
      slope = slope * x[species] + flux * s[species];
      flux *= x[species];
    }
    return slope;
  }
}
