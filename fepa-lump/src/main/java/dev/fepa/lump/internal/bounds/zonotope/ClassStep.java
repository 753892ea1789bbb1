package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Limits;
import java.util.Arrays;

/**
 * How any one class of a block strays during one step: from the block's mean, δ = p_d − m, and from
 * its own observer, ε = p_d − o_d.
 *
 * <p>In both, each channel carries ζ g₀ times the stray of its source, plus an input. Here g is the
 * true factor, and g₀ a constant near it. The inputs' bounds hold for every class, so one zonotope
 * serves them all.
 */
final class ClassStep {
  private final BlockSystem system;
  private final ClassBlock block;
  private final SumStep sums;

  /** The outputs are the block's variables. The inputs are its channels, then its coordinates. */
  final LinearStep linear;

  ClassStep(BlockSystem system, ClassBlock block, SumStep sums, double length)
      throws LinearStep.TooStiffException {
    this.system = system;
    this.block = block;
    this.sums = sums;
    int n = block.coordinates();
    double[][] c = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      c[i][i] = 1;
      c[i][n] = -1;
    }
    double[][] a = new double[n][n];
    double[][] moves = new double[block.channels.length][];
    for (int i = 0; i < moves.length; i++) {
      BlockTransition channel = channel(i);
      int from = system.positionOf[channel.source];
      double[] move = new double[n + 1];
      move[from] = -1;
      move[system.positionOf[channel.target]] = 1;
      moves[i] = Arrays.copyOf(move, n);
      for (int row = 0; row < n; row++) {
        Matrices.add(a[row], c[row][from] * frozenRate(channel), moves[i]);
      }
    }
    linear = new LinearStep(a, Matrices.stacked(moves, Matrices.identity(n)), c, length);
  }

  /**
   * Bounds the inputs of δ. A channel carries g ξ_d p_ds for the class and g (ζ m_s + η) for the
   * mean. The difference is ζ g₀ δ_s plus the input
   *
   * <pre>
   * (g − g₀) ζ δ_s + g ((ξ_d − ζ) p_ds − η),      with 0 ≤ p_ds ≤ m_s + |δ_s|.
   * </pre>
   */
  double[] spreadInputs(Limits at) {
    double[] bounds = new double[block.channels.length + block.coordinates()];
    for (int i = 0; i < block.channels.length; i++) {
      BlockTransition channel = channel(i);
      double delta = sums.spread(channel.source, at);
      double share = Math.min(1, at.high(sums.share(channel.source)) + delta);
      bounds[i] =
          offFrozenRate(channel, channel.rate, channel.rate, at) * delta
              + highestFactor(channel, at)
                  * (channel.largestDeviation() * share + sums.disturbance(channel, at));
    }
    return bounds;
  }

  /**
   * Bounds the inputs of ε, while |ε| stays within the peaks. A channel carries g ξ_d p_ds for the
   * class and ĝ ξ_d o_ds for its observer. The difference is ζ g₀ ε_s plus the input
   *
   * <pre>
   * (ξ_d g − ζ g₀) ε_s + ξ_d (g − ĝ) o_ds,      with |ε_s| ≤ 1 + |o_ds|.
   * </pre>
   *
   * <p>What the computed observer misses of its own ODE is an input too.
   */
  double[] driftInputs(double[] peaks, ObserverStep observers, Limits at) {
    double[] bounds = new double[block.channels.length + block.coordinates()];
    for (int i = 0; i < block.channels.length; i++) {
      BlockTransition channel = channel(i);
      double share = observers.largestShare[channel.source];
      double drift = Math.min(peaks[system.positionOf[channel.source]], 1 + share);
      bounds[i] =
          offFrozenRate(channel, channel.lowestRate, channel.highestRate, at) * drift
              + channel.highestRate * at.radius(sums.factor(channel.context)) * share;
    }
    for (int position = 0; position < block.coordinates(); position++) {
      bounds[block.channels.length + position] = observers.largestDefect[block.variables[position]];
    }
    return bounds;
  }

  private BlockTransition channel(int i) {
    return system.channels[block.channels[i]];
  }

  /** ζ g₀. */
  private double frozenRate(BlockTransition channel) {
    return channel.rate * Math.max(0, sums.factor(channel.context).reference().middle());
  }

  /** At least |ξ g − ζ g₀| for every ξ from the lowest to the highest. */
  private double offFrozenRate(BlockTransition channel, double lowest, double highest, Limits at) {
    double frozen = frozenRate(channel);
    return Math.max(
        highest * highestFactor(channel, at) - frozen,
        frozen - lowest * at.low(sums.factor(channel.context)));
  }

  /** Under min no factor exceeds 1. */
  private double highestFactor(BlockTransition channel, Limits at) {
    Gauge factor = sums.factor(channel.context);
    return system.isMin ? Math.min(1, at.high(factor)) : at.high(factor);
  }
}
