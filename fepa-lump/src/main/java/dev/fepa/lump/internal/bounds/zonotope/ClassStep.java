package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.step.LinearStep;
import dev.fepa.lump.internal.bounds.step.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import dev.fepa.ode.internal.sparse.Vectors;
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
 *
 * <p>That bound can grow by the first term, which in truth only moves agents about. So a second one
 * caps it. For ε_d = p_d − q_d, a channel carries g ξ_d ε_ds + g r_d + (g − ĝ) u_d. The first terms
 * make a Markov chain, which never lengthens a vector in the 1-norm. So the <i>drift</i> ½ Σ |ε_ds|
 * grows by no more than the other terms, and as Σ ε_ds = 0 it bounds each |ε_ds|.
 */
final class ClassStep {
  private final BlockSystem system;
  private final ClassBlock block;
  private final NodeCurves curves;
  private final SumStep sums;
  private final Polynomial[][] defects;

  /** The outputs are the block's variables. The inputs are its channels, then its coordinates. */
  final LinearStep linear;

  /** Its one output is the integral of its one input. */
  final LinearStep drift;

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
    double[][] moves = new double[block.channels().length][];
    for (int i = 0; i < moves.length; i++) {
      Channel channel = system.channels[block.channels()[i]];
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
    drift =
        new LinearStep(new double[1][1], Matrices.identity(1), Matrices.identity(1), curves.length);
  }

  /** The bounds of the inputs in one norm. */
  final class Inputs {
    private final ClassNorm norm;

    /** By position: of q_d − m̂. */
    private final double[] interpolated = new double[block.variables().length];

    /** By channel of the block: of r_d, with or without its mean, and of u_d less its mean. */
    private final double[] miss = new double[block.channels().length];

    private final double[] intensity = new double[block.channels().length];

    /** By input: what the nodes miss of their own ODEs. */
    private final double[] defect = new double[block.channels().length + block.coordinates()];

    /** By channel of the block: the magnitude of the mean of u_d. */
    private final double[] meanIntensity = new double[block.channels().length];

    /** What the nodes' defects add to the drift in unit time. */
    private double driftByDefects;

    Inputs(ClassNorm norm) {
      this.norm = norm;
      Arrays.setAll(interpolated, position -> curves.deviation(norm, block.variables()[position]));
      for (int i = 0; i < miss.length; i++) {
        int k = block.channels()[i];
        Polynomial deviation = curves.intensityDeviation(norm, k);
        intensity[i] = deviation.magnitude();
        Polynomial mean = curves.meanIntensity(k);
        meanIntensity[i] = mean.magnitude();
        Polynomial factor = sums.factor(system.channels[k].context).reference();
        defect[i] = deviation.droppedFromProduct(factor);
        driftByDefects += defect[i] + mean.droppedFromProduct(factor);
        // Taking away its mean never raises a root mean square.
        miss[i] = curves.miss(norm, k) + (norm == ClassNorm.LARGEST ? curves.meanMiss(k) : 0);
      }
      Nodes nodes = curves.nodesAt(block.variables()[0]);
      for (int position = 0; position < block.coordinates(); position++) {
        defect[miss.length + position] =
            Polynomial.byPower(defects[position], v -> nodes.deviation(norm, v)).magnitude();
        // The pivot has the opposite of the others' defects, which makes up for the ½.
        driftByDefects +=
            defect[miss.length + position]
                + Polynomial.byPower(defects[position], v -> Vectors.dot(nodes.weights(), v))
                    .magnitude();
      }
    }

    /** At least the norm of δ_ds = (p_ds − m_s) − (q_ds − m̂_s), given its peaks by position. */
    double stray(int variable, double[] peaks, Limits at) {
      int position = system.positionOf[variable];
      return Math.min(peaks[position], sums.widestSpread(variable, at) + interpolated[position]);
    }

    /** At least the norm of the drift's growth in unit time. */
    double[] driftWithin(Limits at) {
      double growth = driftByDefects;
      for (int i = 0; i < miss.length; i++) {
        Gauge factor = sums.factor(system.channels[block.channels()[i]].context);
        growth +=
            highest(factor, at) * miss[i] + at.radius(factor) * (meanIntensity[i] + intensity[i]);
      }
      return new double[] {growth};
    }

    /** By position, the lesser of δ's own peak and what the drift allows. */
    double[] capped(double[] peaks, double drift) {
      // δ is ε less its mean.
      double most = norm == ClassNorm.LARGEST ? 2 * drift : drift;
      double[] capped = new double[peaks.length];
      for (int position = 0; position < capped.length; position++) {
        capped[position] = Math.min(peaks[position], most);
      }
      return capped;
    }

    double[] within(double[] peaks, Limits at) {
      double[] bounds = defect.clone();
      for (int i = 0; i < miss.length; i++) {
        Channel channel = system.channels[block.channels()[i]];
        Gauge factor = sums.factor(channel.context);
        double highest = highest(factor, at);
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

  /** Under min no factor exceeds 1. */
  private double highest(Gauge factor, Limits at) {
    return system.isMin ? Math.min(1, at.high(factor)) : at.high(factor);
  }

  /** f: the middle of the rates, times the factor in the middle of the step. */
  private double frozenRate(Channel channel) {
    double factor = Math.max(0, sums.factor(channel.context).reference().middle());
    return (channel.lowestRate + channel.highestRate) / 2 * factor;
  }
}
