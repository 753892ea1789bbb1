package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Limits;
import java.util.Arrays;

/**
 * The error e = m − m̂ of the blocks' mean shares during one step, as a linear system with inputs.
 *
 * <p>Summing the classes' ODEs shows that m obeys the centred ODEs, but for a disturbance η in the
 * intensity ζ m_s + η of each channel with source s. So e′ is the linear form of those ODEs, plus
 * the defect of the reference m̂.
 *
 * <p>Within replicas of composites, m is the share of a tagged class. Its means over the replicas
 * have coordinates too, and their derivatives are the means of its own.
 */
final class SumStep {
  private final BlockSystem system;
  private final Nesting nesting;
  private final Linearisation algebra;

  /** By variable. */
  private final Quantity[] share;

  private final Gauge[] shareGauge;

  /** By context. */
  private final Gauge[] factorGauge;

  /** By coordinate: m′, and a bound on the distance of its reference from m̂′. */
  private final Quantity[] derivative;

  private final double[] defect;

  /** Linearises along the reference, whose shares add up to 1 in each block. */
  SumStep(
      BlockSystem system, Nesting nesting, Polynomial[] reference, double length, Zonotope start) {
    this.system = system;
    this.nesting = nesting;

    derivative = new Quantity[nesting.variableOfCoordinate.length];
    algebra = new Linearisation(derivative.length, start);
    share = shares(reference);
    shareGauge = Arrays.stream(share).map(algebra::gauge).toArray(Gauge[]::new);
    Quantity[] intensity =
        Arrays.stream(system.channels).map(this::intensity).toArray(Quantity[]::new);
    Fluxes fluxes = new Fluxes(algebra, system, nesting, intensity);
    factorGauge = new Gauge[system.joins.contextCount()];
    Arrays.setAll(factorGauge, context -> algebra.gauge(fluxes.factor(context)));
    defect = new double[derivative.length];
    int coordinate = 0;
    for (ClassBlock block : system.blocks) {
      Quantity[] net = netFluxes(block, fluxes);
      for (int position = 0; position < block.coordinates(); position++) {
        int v = block.variables[position];
        double missed = net[position].reference.plus(-1, reference[v].slope(length)).magnitude();
        for (int depth = nesting.depthOfVariable[v]; depth >= 0; depth--) {
          defect[coordinate] = missed;
          derivative[coordinate++] = algebra.mean(net[position], depth);
        }
      }
    }
  }

  /** A: how the coordinates drive each other. */
  double[][] dynamics() {
    return effects(0, derivative.length);
  }

  /** B: a row for each noise, then one for each coordinate's defect. */
  double[][] inputEffects() {
    double[][] noises = effects(derivative.length, algebra.noiseCount());
    return Matrices.stacked(noises, Matrices.identity(derivative.length));
  }

  /** C. */
  double[][] outputs() {
    return algebra.outputs();
  }

  Limits within(double[] peaks, double[] spread) {
    return algebra.within(peaks, spread);
  }

  /** The bound of each input. */
  double[] inputs(Limits at) {
    return Doubles.concat(at.noise, defect);
  }

  Gauge share(int variable) {
    return shareGauge[variable];
  }

  Gauge factor(int context) {
    return factorGauge[context];
  }

  /** At least |p_d − m| for all classes d: both lie in [0, 1]. */
  double spread(int variable, Limits at) {
    Gauge mean = shareGauge[variable];
    return Math.min(at.spread[variable], Math.min(1, Math.max(at.high(mean), 1 - at.low(mean))));
  }

  /**
   * At least |η|, where η = Σ (N_d / N) (ξ_d − ζ) p_ds.
   *
   * <p>As p_ds ≥ 0, |η| ≤ max |ξ_d − ζ| · m_s. As Σ N_d (ξ_d − ζ) = 0, p_ds may be replaced by p_ds
   * − m_s, so also |η| ≤ Σ (N_d / N) |ξ_d − ζ| · max |p_ds − m_s|, which is of second order.
   *
   * <p>For a tagged class η is (ξ_d − ζ) p_ds, and only the first bound holds.
   */
  double disturbance(BlockTransition channel, Limits at) {
    double firstOrder =
        channel.largestDeviation() * Math.min(1, at.high(shareGauge[channel.source]));
    return nesting.depthOfVariable[channel.source] > 0
        ? firstOrder
        : Math.min(firstOrder, channel.meanDeviation * spread(channel.source, at));
  }

  private Quantity[] shares(Polynomial[] reference) {
    Quantity[] shares = new Quantity[system.dimension()];
    for (ClassBlock block : system.blocks) {
      Quantity rest = Quantity.ONE;
      for (int position = 0; position < block.coordinates(); position++) {
        int v = block.variables[position];
        shares[v] = algebra.coordinate(reference[v], nesting.depthOfVariable[v]);
        rest = rest.plus(-1, shares[v]);
      }
      shares[block.variables[block.coordinates()]] = rest;
    }
    return shares;
  }

  private Quantity intensity(BlockTransition channel) {
    int depth = nesting.depthOfVariable[channel.source];
    Quantity centred = share[channel.source].times(channel.rate);
    return channel.largestDeviation() == 0
        ? centred
        : algebra.withNoise(centred, depth, at -> disturbance(channel, at));
  }

  private Quantity[] netFluxes(ClassBlock block, Fluxes fluxes) {
    Quantity[] net = new Quantity[block.variables.length];
    Arrays.fill(net, Quantity.ZERO);
    for (int k : block.channels) {
      Quantity flux = fluxes.flux(k);
      int from = system.positionOf[system.channels[k].source];
      int to = system.positionOf[system.channels[k].target];
      net[from] = net[from].plus(-1, flux);
      net[to] = net[to].plus(1, flux);
    }
    return net;
  }

  /** For each of some unknowns, its coefficient in each derivative. */
  private double[][] effects(int first, int count) {
    double[][] effects = new double[count][derivative.length];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < derivative.length; j++) {
        effects[i][j] = derivative[j].coefficient(first + i);
      }
    }
    return effects;
  }
}
