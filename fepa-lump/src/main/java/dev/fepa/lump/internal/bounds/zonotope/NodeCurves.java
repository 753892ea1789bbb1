package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The reference during one step, and what it comes to over the classes of each block. */
final class NodeCurves {
  final BlockSystem system;
  final double length;

  private final List<Nodes> nodes;

  /** By variable and node: p̂_j. */
  private final Polynomial[][] shares;

  NodeCurves(Reference.NodeModel model, Polynomial[] curves, double length) {
    this.length = length;
    system = model.system();
    nodes = model.nodes();
    shares = new Polynomial[system.dimension()][];
    for (int v = 0; v < shares.length; v++) {
      Nodes own = nodesAt(v);
      int position = system.positionOf[v];
      shares[v] = new Polynomial[own.weights().length];
      Arrays.setAll(shares[v], node -> curves[own.curve(node, position)]);
    }
  }

  /** m̂, the mean of q_d. */
  Polynomial mean(int variable) {
    double[] weights = nodesAt(variable).weights();
    return Polynomial.byPower(shares[variable], v -> Vectors.dot(weights, v));
  }

  /** At least the norm of q_d − m̂. */
  double deviation(ClassNorm norm, int variable) {
    return Polynomial.byPower(shares[variable], v -> nodesAt(variable).deviation(norm, v))
        .magnitude();
  }

  /** The mean of a channel's interpolated intensity u_d = Σ ℓ_j(d) ξ_j p̂_j. */
  Polynomial meanIntensity(int k) {
    int source = system.channels[k].source;
    return Polynomial.byPower(
        shares[source], v -> Vectors.dot(nodesAt(source).weights(), timesRates(k, v)));
  }

  /** By power of time, at least the norm of u_d less its mean. */
  Polynomial intensityDeviation(ClassNorm norm, int k) {
    int source = system.channels[k].source;
    return Polynomial.byPower(
        shares[source], v -> nodesAt(source).deviation(norm, timesRates(k, v)));
  }

  /** At least the norm of the miss r_d = ξ_d q_d − u_d. */
  double miss(ClassNorm norm, int k) {
    int source = system.channels[k].source;
    return Polynomial.byPower(shares[source], v -> nodesAt(source).miss(norm, k, v)).magnitude();
  }

  /** At least the magnitude of the mean of r_d. */
  double meanMiss(int k) {
    int source = system.channels[k].source;
    return Polynomial.byPower(shares[source], v -> nodesAt(source).meanMiss(k, v)).magnitude();
  }

  /**
   * By position and node, what p̂_j misses of its own ODE under these factors ĝ. The products leave
   * out their high powers of time, as {@link Polynomial#times} does.
   */
  Polynomial[][] defects(ClassBlock block, IntFunction<Polynomial> factorOfContext) {
    Polynomial[][] defects = new Polynomial[block.variables().length][];
    Arrays.setAll(
        defects,
        i ->
            Arrays.stream(shares[block.variables()[i]])
                .map(p -> p.slope(length))
                .toArray(Polynomial[]::new));
    for (int k : block.channels()) {
      Channel channel = system.channels[k];
      Polynomial factor = factorOfContext.apply(channel.context);
      double[] rates = nodesAt(channel.source).rates(k);
      Polynomial[] from = defects[system.positionOf[channel.source]];
      Polynomial[] to = defects[system.positionOf[channel.target]];
      for (int node = 0; node < rates.length; node++) {
        Polynomial flux = shares[channel.source][node].times(factor);
        from[node] = from[node].plus(rates[node], flux);
        to[node] = to[node].plus(-rates[node], flux);
      }
    }
    return defects;
  }

  Nodes nodesAt(int variable) {
    return nodes.get(system.blockOf[variable]);
  }

  private double[] timesRates(int k, double[] v) {
    double[] product = nodesAt(system.channels[k].source).rates(k).clone();
    Vectors.multiply(product, v);
    return product;
  }
}
