package dev.fepa.ode.internal.reactions;

import com.google.common.base.Suppliers;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Kinetics;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** The fluxes of a reaction network, with their slopes by the product rule. */
public final class ReactionKinetics implements Kinetics {
  private final FlatReactions network;
  private final PresentRates rates;
  private final Supplier<ReactionField> field;
  private final IntToDoubleFunction slopeAtFixedConstant = this::slopeAtFixedConstant;
  private double[] x = {};
  private double[] motion = {};
  private Direction direction = Direction.still(0, 0);
  private double[] net = {};

  public ReactionKinetics(FlatReactions network) {
    this(
        new PresentRates(
            network,
            Program.of(NetworkGraphs.ofModulators(network), network.parameters::value),
            s -> false),
        Suppliers.memoize(() -> new ReactionField(network, new Stoichiometry(network), null)));
  }

  ReactionKinetics(PresentRates rates, Supplier<ReactionField> field) {
    this.field = field;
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
  public void vary(double[] stateSlope, Direction numbers) {
    motion = stateSlope;
    direction = numbers;
    rates.modulators.vary(direction.clock(), stateSlope, direction.named());
  }

  @Override
  public double fluxSlope(int reaction) {
    return slopeAtFixedConstant(reaction) + slopeByConstant(reaction);
  }

  private double slopeAtFixedConstant(int reaction) {
    int m = network.laws.modulatorOf(reaction);
    double flux = rates.rate[reaction];
    double slope =
        m < 0 || network.rate[reaction] == 0
            ? 0
            : network.rate[reaction] * rates.modulators.slope(m);
    for (int p = network.firstFactor[reaction]; p < network.firstFactor[reaction + 1]; p++) {
      int species = network.factor[p];
      slope = slope * x[species] + flux * motion[species];
      flux *= x[species];
    }
    return slope;
  }

  private double slopeByConstant(int reaction) {
    int m = network.laws.modulatorOf(reaction);
    double slope = direction.rates()[reaction];
    return PresentRates.timesFactors(
        network, reaction, m < 0 || slope == 0 ? slope : slope * rates.modulators.value(m), x);
  }

  @Override
  public void fieldSlope(double[] out) {
    ReactionField own = field.get();
    net = net.length == 0 ? own.newWork() : net;
    own.netSlopes(x, motion, slopeAtFixedConstant, net);
    for (int r : direction.moved()) {
      own.add(r, slopeByConstant(r), net);
    }
    own.gather(net, out);
  }
}
