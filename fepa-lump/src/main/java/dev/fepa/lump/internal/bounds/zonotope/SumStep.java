package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import dev.fepa.lump.internal.bounds.step.LinearStep;
import dev.fepa.lump.internal.bounds.step.Linearisation;
import dev.fepa.lump.internal.bounds.step.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.step.Quantity;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The error e = m − m̂ of the blocks' mean shares during one step, as a linear system with inputs.
 *
 * <p>Class d has the shares p_d = q_d + e + δ_d. So the mean intensity of a channel with source s
 * is the mean of u_d, plus ζ e_s, plus a noise: the mean miss, and η, the mean of (ξ_d − ζ) δ_ds.
 * Then e′ is the linear form of the net fluxes, plus the defect of the reference m̂.
 *
 * <p>Within replicas of composites, m is the share of a tagged class. Its means over the replicas
 * have coordinates too, and their derivatives are the means of its own.
 */
final class SumStep {
  final NodeCurves curves;
  final Linearisation algebra;
  final LinearParts parts;

  private final Coordinates coordinates;

  private final BlockSystem system;
  private final Nesting nesting;

  /** By variable. */
  private final Quantity[] share;

  private final Gauge[] shareGauge;

  /** By context. */
  private final Gauge[] factorGauge;

  /** Linearises along the reference, from the errors that each part starts with. */
  SumStep(
      NodeCurves curves,
      Nesting nesting,
      Coordinates coordinates,
      OperandOrder order,
      List<Zonotope> start)
      throws LinearStep.TooStiffException {
    this.coordinates = coordinates;
    this.curves = curves;
    this.nesting = nesting;
    system = curves.system;
    int count = coordinates.variableOf.length;
    algebra = new Linearisation(count, form -> coordinates.radius(form, start));
    share = shares();
    shareGauge = Arrays.stream(share).map(algebra::gauge).toArray(Gauge[]::new);
    Quantity[] intensity = new Quantity[system.channels.length];
    Arrays.setAll(intensity, this::intensity);
    Fluxes fluxes = new Fluxes(algebra, system, nesting, order, intensity);
    factorGauge = new Gauge[system.joins.contextCount()];
    Arrays.setAll(factorGauge, context -> algebra.gauge(fluxes.factor(context)));
    // By coordinate: its derivative, and a bound on the reference's defect in it.
    Quantity[] derivative = new Quantity[count];
    double[] defect = new double[count];
    Quantity[] change = errorChanges(fluxes);
    for (int coordinate = 0; coordinate < count; ) {
      int v = coordinates.variableOf[coordinate];
      Quantity own = change[v];
      for (Map.Entry<Integer, Double> other : coordinates.others(v).entrySet()) {
        own = own.plus(other.getValue(), change[other.getKey()]);
      }
      for (int depth = nesting.depthOfVariable[v]; depth >= 0; depth--) {
        defect[coordinate] = own.reference.magnitude();
        derivative[coordinate++] = algebra.mean(own, depth);
      }
    }
    parts =
        new LinearParts(
            algebra, List.of(derivative), defect, coordinates.firstOfPart, curves.length, start);
  }

  Gauge share(int variable) {
    return shareGauge[variable];
  }

  Gauge factor(int context) {
    return factorGauge[context];
  }

  /** At least |p_d − m| for all classes d: both lie in [0, 1]. */
  double widestSpread(int variable, Limits at) {
    Gauge mean = shareGauge[variable];
    return Math.min(1, Math.max(at.high(mean), 1 - at.low(mean)));
  }

  /**
   * At least |η|. By Cauchy and Schwarz that is σ times the root mean square of δ_ds.
   *
   * <p>Also δ_d = p_d − (q_d − m̂) − m, and as p_ds ≥ 0, the mean of (ξ_d − ζ) p_ds is within max
   * |ξ_d − ζ| · m_s. A tagged class has η = (ξ_d − ζ) p_ds, and only this second bound.
   *
   * @param interpolated at least the root mean square of q_ds − m̂_s
   */
  private double disturbance(Channel channel, double interpolated, Limits at) {
    double firstOrder =
        channel.largestDeviation() * Math.min(1, at.high(shareGauge[channel.source]));
    if (nesting.isTagged(channel.source)) {
      return firstOrder;
    }
    double spread =
        Math.min(at.spread[channel.source], widestSpread(channel.source, at) + interpolated);
    return Math.min(firstOrder + channel.deviation * interpolated, channel.deviation * spread);
  }

  private Quantity[] shares() {
    Quantity[] shares = new Quantity[system.dimension()];
    for (int v : coordinates.variableOf) {
      if (shares[v] == null) {
        shares[v] = algebra.coordinate(curves.mean(v), nesting.depthOfVariable[v]);
      }
    }
    for (ClassBlock block : system.blocks) {
      Quantity rest = Quantity.ONE;
      for (int position = 0; position < block.coordinates(); position++) {
        int v = block.variables()[position];
        for (Map.Entry<Integer, Double> other : coordinates.others(v).entrySet()) {
          shares[v] =
              shares[v].plus(-other.getValue(), shares[other.getKey()]).about(shares[v].reference);
        }
        rest = rest.plus(-1, shares[v]);
      }
      shares[block.pivot()] = rest;
    }
    return shares;
  }

  private Quantity intensity(int k) {
    Channel channel = system.channels[k];
    Quantity centred = share[channel.source].times(channel.rate);
    if (channel.largestDeviation() == 0) {
      return centred;
    }
    double missed = curves.meanMiss(k);
    double interpolated = curves.deviation(ClassNorm.ROOT_MEAN_SQUARE, channel.source);
    return algebra.withNoise(
        centred.about(curves.meanIntensity(k)),
        nesting.depthOfVariable[channel.source],
        at -> missed + disturbance(channel, interpolated, at));
  }

  /** By variable: e′ = m′ − m̂′, whose reference is the defect. */
  private Quantity[] errorChanges(Fluxes fluxes) {
    Quantity[] net = new Quantity[system.dimension()];
    Arrays.setAll(net, v -> Quantity.ZERO.about(share[v].reference.slope(curves.length)).times(-1));
    for (int k = 0; k < system.channels.length; k++) {
      Channel channel = system.channels[k];
      if (channel.moves()) {
        net[channel.source] = net[channel.source].plus(-1, fluxes.flux(k));
        net[channel.target] = net[channel.target].plus(1, fluxes.flux(k));
      }
    }
    return net;
  }
}
