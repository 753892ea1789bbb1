package dev.fepa.lump.internal.atoms.centre;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.Centre;
import dev.fepa.lump.Norm;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.QuotientLaws;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves the numbers of each block to their centre, which turns M(ξ) into the nearest lumpable M(ζ).
 * A norm grows with the distance within each set of matching numbers, so each is centred on its
 * own.
 */
public final class Centring {
  private final Compilation full;
  private final AtomEdges edges;
  private final Norm norm;

  /** By state, and by edge: the matching one in the first atom of the block. */
  private final int[] headOfState;

  private final int[] headOfEdge;

  /** By edge. */
  private final double[] centredRate;

  /** The bijections of the blocks must take edges to edges. */
  public Centring(Compilation full, AtomEdges edges, AtomBlocks blocks, Centre centre, Norm norm) {
    this.full = full;
    this.edges = edges;
    this.norm = norm;
    headOfState = blocks.headOfState();
    headOfEdge = new int[edges.count()];
    Arrays.setAll(
        headOfEdge,
        e -> headOfState[edges.source[e]] == edges.source[e] ? e : edges.image(e, headOfState));
    double[] weightOfAtom = weights(edges.firstState, full.model.initial, centre);
    double[] weight = new double[edges.count()];
    for (int atom = 0; atom < weightOfAtom.length; atom++) {
      Arrays.fill(weight, edges.start(atom), edges.start(atom + 1), weightOfAtom[atom]);
    }
    centredRate = centred(edges.rate, weight, headOfEdge);
  }

  /** What each atom counts for in the centre of the rates. Scaled so that no sum overflows. */
  public static double[] weights(int[] firstState, double[] initial, Centre centre) {
    double[] weights = new double[firstState.length - 1];
    if (centre == Centre.PLAIN) {
      Arrays.fill(weights, 1);
      return weights;
    }
    double largest = Math.max(1, Doubles.max(initial));
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    for (int atom = 0; atom < weights.length; atom++) {
      for (int s = firstState[atom]; s < firstState[atom + 1]; s++) {
        weights[atom] += scale * initial[s];
      }
    }
    return weights;
  }

  /** Whether no rate moves further than that, nor to or from 0. */
  public boolean fits(Slack slack) {
    for (int e = 0; e < edges.count(); e++) {
      // The search added up the same mean in another order, which the last factor allows for.
      if (Math.abs(centredRate[e] - edges.rate[e]) > slack.reach(edges.rate[e]) * (1 + 1e-9)
          || (edges.rate[e] == 0) != (edges.rate[headOfEdge[e]] == 0)) {
        return false;
      }
    }
    return true;
  }

  /** ζ. The transitions of one edge keep their proportions, so none moves further than the edge. */
  public double[] rates() {
    double[] centred = full.model.rate.clone();
    for (int k = 0; k < full.transitionOfFlow.length; k++) {
      int edge = edges.edgeOfFlow[k];
      if (centredRate[edge] != edges.rate[edge]) {
        int transition = full.transitionOfFlow[k];
        centred[transition] = centred[transition] / edges.rate[edge] * centredRate[edge];
      }
    }
    return centred;
  }

  /** The initial populations, centred with each atom counted once. */
  public double[] populations() {
    return centred(full.model.initial, new double[headOfState.length], headOfState);
  }

  /** The network of M(ζ) with a flow for each edge. Matching flows are equal to the last bit. */
  public FlowSystem network(double[] initial) {
    double[] weight = new double[edges.count()];
    Arrays.fill(weight, 1);
    Flows flows =
        new Flows(
            edges.source,
            edges.target,
            edges.context,
            Indices.select(centredRate, headOfEdge),
            weight);
    FlowSystem centred =
        new FlowSystem(full.network.rho, initial, full.network.size, flows, full.network.joins);
    return QuotientLaws.ofEquals(
        centred, full.network, Indices.range(initial.length), edges.firstFlows());
  }

  /** The values with one head move to their centre, unless they differ only by rounding. */
  private double[] centred(double[] values, double[] weight, int[] headOf) {
    @Nullable Spread[] spreads = new Spread[values.length];
    for (int i = 0; i < values.length; i++) {
      int head = headOf[i];
      if (head != i) {
        Spread spread = spreads[head];
        if (spread == null) {
          spread = new Spread();
          spread.add(values[head], 1, weight[head]);
          spreads[head] = spread;
        }
        spread.add(values[i], 1, weight[i]);
      }
    }
    Supplier<Buckets> sets = Suppliers.memoize(() -> Buckets.of(values.length, headOf));
    double[] centred = values.clone();
    for (int i = 0; i < values.length; i++) {
      Spread spread = spreads[headOf[i]];
      if (spread != null && !spread.isPoint()) {
        centred[i] =
            headOf[i] != i
                ? centred[headOf[i]]
                : norm == Norm.TWO
                    ? spread.centre()
                    : middle(sets.get().toArray(i), values, weight);
      }
    }
    return centred;
  }

  /**
   * The weighted median in the 1-norm, and in the ∞-norm the middle of the range of the values that
   * have weight. If none has, each counts once. Where an interval is nearest, this is its middle.
   */
  private double middle(int[] members, double[] values, double[] weight) {
    boolean plain = Arrays.stream(members).allMatch(i -> weight[i] == 0);
    int[] order =
        Arrays.stream(members)
            .filter(i -> plain || weight[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    int low = 0;
    int high = order.length - 1;
    if (norm == Norm.ONE) {
      double[] weights = Arrays.stream(order).mapToDouble(i -> plain ? 1 : weight[i]).toArray();
      double half = Arrays.stream(weights).sum() / 2;
      double below = weights[0];
      while (below < half) {
        below += weights[++low];
      }
      high = below == half ? low + 1 : low;
    }
    return values[order[low]] + (values[order[high]] - values[order[low]]) / 2;
  }
}
