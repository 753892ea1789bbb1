package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;
import java.util.Arrays;

/** The fluxes of a reaction network, with their slopes by the product rule. */
public final class ReactionKinetics implements Kinetics {
  private final FlatReactions network;
  private double[] x = {};
  private double[] motion = {};
  private double[] rateSlopes = {};

  public ReactionKinetics(FlatReactions network) {
    this.network = network;
  }

  @Override
  public int size() {
    return network.rate.length;
  }

  @Override
  public void moveTo(double time, double[] state) {
    x = state;
  }

  @Override
  public double flux(int reaction) {
    return ReactionField.flux(network, reaction, x);
  }

  @Override
  public void vary(double[] stateSlope, Direction direction) {
    motion = stateSlope;
    rateSlopes = direction.rates();
  }

  @Override
  public double fluxSlope(int reaction) {
    double flux = network.rate[reaction];
    double slope = rateSlopes[reaction];
    for (int p = network.firstReactant[reaction]; p < network.firstReactant[reaction + 1]; p++) {
      int species = network.reactant[p];
      slope = slope * x[species] + flux * motion[species];
      flux *= x[species];
    }
    return slope;
  }

  @Override
  public void fieldSlope(double[] out) {
    NetChanges changes = network.changes();
    Arrays.fill(out, 0, network.species.length, 0);
    for (int r = 0; r < network.rate.length; r++) {
      double slope = fluxSlope(r);
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        out[changes.species[c]] += changes.amount[c] * slope;
      }
    }
  }
}
