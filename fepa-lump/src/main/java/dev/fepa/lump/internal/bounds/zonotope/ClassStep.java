package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import java.util.Arrays;

/**
 * How the classes of a block stray during one step: δ_d = p_d − q_d − e, whose mean is 0.
 *
 * <p>With g the true factor and ĝ its reference, a channel carries g ξ_d p_ds for the class and ĝ
 * u_d for q_d. Take a constant f. The difference is f δ_ds plus
 *
 * <pre>
 * (g ξ_d − f) δ_ds  +  g ξ_d e_s  +  g r_d  +  (g − ĝ) u_d,
 * </pre>
 *
 * <p>and that, less its mean, is the channel's input. All classes share the linear part. So inputs
 * that are bounded in a norm over the classes give outputs that are bounded in that norm.
 */
final class ClassStep {
  private final BlockSystem system;
  private final ClassBlock block;
  private final NodeCurves curves;
  private final SumStep sums;
  private final Polynomial[][] defects;

  /** The outputs are the block's variables. The inputs are its channels, then its coordinates. */
  final LinearStep linear;

  ClassStep(ClassBlock block, NodeCurves curves, SumStep sums) throws LinearStep.TooStiffException {
    this.block = block;
    this.curves = curves;
    this.sums = sums;
    system = curves.system;
    defects = curves.defects(block, context -> sums.factor(context).reference());
    int n = block.coordinates();
    double[][] c = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      c[i][i] = 1;
      c[i][n] = -1;
    }
    double[][] a = new double[n][n];
    double[][] moves = new double[block.channels.length][];
    for (int i = 0; i < moves.length; i++) {
      BlockTransition channel = system.channels[block.channels[i]];
      int from = system.positionOf[channel.source];
      double[] move = new double[n + 1];
      move[from] = -1;
      move[system.positionOf[channel.target]] = 1;
      moves[i] = Arrays.copyOf(move, n);
      for (int row = 0; row < n; row++) {
        Matrices.add(a[row], c[row][from] * frozenRate(channel), moves[i]);
      }
    }
    linear = new LinearStep(a, Matrices.stacked(moves, Matrices.identity(n)), c, curves.length);
  }

  /** The bounds of the inputs in one norm. */
  final class Inputs {
    private final ClassNorm norm;

    /** By position: of q_d − m̂. */
    private final double[] interpolated = new double[block.variables.length];

    /** By channel of the block: of r_d and of u_d, each less its mean. */
    private final double[] miss = new double[block.channels.length];

    private final double[] intensity = new double[block.channels.length];

    /** By input: what the nodes miss of their own ODEs. */
    private final double[] defect = new double[block.channels.length + block.coordinates()];

    Inputs(ClassNorm norm) {
      this.norm = norm;
      Arrays.setAll(interpolated, position -> curves.deviation(norm, block.variables[position]));
      for (int i = 0; i < miss.length; i++) {
        int k = block.channels[i];
        Polynomial deviation = curves.intensityDeviation(norm, k);
        intensity[i] = deviation.magnitude();
        defect[i] =
            deviation.droppedFromProduct(sums.factor(system.channels[k].context).reference());
        // Taking away its mean never raises a root mean square.
        miss[i] = curves.miss(norm, k) + (norm == ClassNorm.LARGEST ? curves.meanMiss(k) : 0);
      }
      Nodes nodes = curves.nodesAt(block.variables[0]);
      for (int position = 0; position < block.coordinates(); position++) {
        defect[miss.length + position] =
            Polynomial.byPower(defects[position], v -> nodes.deviation(norm, v)).magnitude();
      }
    }

    /** At least the norm of δ_ds = (p_ds − m_s) − (q_ds − m̂_s), given its peaks by position. */
    double stray(int variable, double[] peaks, Limits at) {
      int position = system.positionOf[variable];
      return Math.min(peaks[position], sums.widestSpread(variable, at) + interpolated[position]);
    }

    double[] within(double[] peaks, Limits at) {
      double[] bounds = defect.clone();
      for (int i = 0; i < miss.length; i++) {
        BlockTransition channel = system.channels[block.channels[i]];
        Gauge factor = sums.factor(channel.context);
        double highest = system.isMin ? Math.min(1, at.high(factor)) : at.high(factor);
        double frozen = frozenRate(channel);
        double offFrozen =
            Math.max(
                channel.highestRate * highest - frozen,
                frozen - channel.lowestRate * at.low(factor));
        double stray = stray(channel.source, peaks, at);
        // The first term has the mean g η.
        double eta =
            norm == ClassNorm.LARGEST
                ? channel.deviation * Math.min(stray, at.spread[channel.source])
                : 0;
        bounds[i] +=
            offFrozen * stray
                + highest
                    * (eta
                        + norm.ofRates(channel) * at.radius(sums.share(channel.source))
                        + miss[i])
                + at.radius(factor) * intensity[i];
      }
      return bounds;
    }
  }

  /** f: the middle of the rates, times the factor in the middle of the step. */
  private double frozenRate(BlockTransition channel) {
    double factor = Math.max(0, sums.factor(channel.context).reference().middle());
    return (channel.lowestRate + channel.highestRate) / 2 * factor;
  }
}
