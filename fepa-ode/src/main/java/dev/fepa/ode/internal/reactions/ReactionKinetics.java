package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;
import java.util.Arrays;

/** The fluxes of a reaction network, with their slopes by the product rule. */
public final class ReactionKinetics implements Kinetics {
  private final FlatReactions network;
  private final PresentRates rates;
  private double[] x = {};
  private double[] motion = {};
  private double[] rateSlopes = {};

  public ReactionKinetics(FlatReactions network) {
    this(
        new PresentRates(
            network,
            NetworkGraphs.ofModulators(network).at(network.parameters::value),
            s -> false));
  }

  ReactionKinetics(PresentRates rates) {
    this.rates = rates;
    network = rates.network;
  }

  @Override
  public void hold(double[] modes) {
    rates.modulators.hold(modes);
  }

  @Override
  public int size() {
    return network.rate.length;
  }

  @Override
  public void moveTo(double time, double[] state) {
    x = state;
    rates.moveTo(time, state);
  }

  @Override
  public double flux(int reaction) {
    return rates.flux(reaction, x);
  }

  @Override
  public void vary(double[] stateSlope, Direction direction) {
    motion = stateSlope;
    rateSlopes = direction.rates();
    rates.modulators.vary(direction.clock(), stateSlope, direction.named());
  }

  @Override
  public double fluxSlope(int reaction) {
    double flux = rates.rate[reaction];
    double slope = rateSlope(reaction);
    for (int p = network.firstFactor[reaction]; p < network.firstFactor[reaction + 1]; p++) {
      int species = network.factor[p];
      slope = slope * x[species] + flux * motion[species];
      flux *= x[species];
    }
    return slope;
  }

  private double rateSlope(int reaction) {
    int m = network.laws.modulatorOf(reaction);
    double own = rateSlopes[reaction];
    if (m < 0) {
      return own;
    }
    double constant = network.rate[reaction];
    return (own == 0 ? 0 : own * rates.modulators.value(m))
        + (constant == 0 ? 0 : constant * rates.modulators.slope(m));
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
