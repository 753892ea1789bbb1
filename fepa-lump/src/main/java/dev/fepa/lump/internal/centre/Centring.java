package dev.fepa.lump.internal.centre;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.Centre;
import dev.fepa.lump.internal.AtomBlocks;
import dev.fepa.lump.internal.isomorphism.AtomEdges;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves the numbers of each block to their centre, which turns M(ξ) into the lumpable M(ζ). */
public final class Centring {
  private final Compilation full;
  private final AtomEdges edges;

  /** By state, and by edge: the matching one in the first atom of the block. */
  private final int[] headOfState;

  private final int[] headOfEdge;

  /** By head: the rates of the edges that match it, or null if only the head itself does. */
  private final @Nullable Spread[] rates;

  public Centring(Compilation full, AtomEdges edges, AtomBlocks blocks, Centre centre) {
    this.full = full;
    this.edges = edges;
    int[] firstState = Numbering.firstMembers(blocks.blockOfState);
    headOfState = new int[edges.stateCount()];
    for (int s = 0; s < headOfState.length; s++) {
      headOfState[s] = firstState[blocks.blockOfState[s]];
    }
    headOfEdge = new int[edges.count()];
    rates = new Spread[edges.count()];
    int[] firstAtom = Numbering.firstMembers(blocks.blockOfAtom);
    double[] weights = weights(edges, full.model.initial, centre);
    for (int atom = 0; atom < weights.length; atom++) {
      gather(atom, firstAtom[blocks.blockOfAtom[atom]], weights);
    }
  }

  /** What each atom counts for in the centre of the rates. Scaled so that no sum overflows. */
  public static double[] weights(AtomEdges edges, double[] initial, Centre centre) {
    double[] weights = new double[edges.atomCount()];
    if (centre == Centre.PLAIN) {
      Arrays.fill(weights, 1);
      return weights;
    }
    double largest = 1;
    for (double population : initial) {
      largest = Math.max(largest, population);
    }
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    for (int atom = 0; atom < weights.length; atom++) {
      for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
        weights[atom] += scale * initial[s];
      }
    }
    return weights;
  }

  private void gather(int atom, int head, double[] weights) {
    if (edges.size(atom) != edges.size(head) || edges.count(atom) != edges.count(head)) {
      throw differentShapes(atom, head);
    }
    for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
      int match = atom == head ? e : edges.image(e, headOfState);
      if (match < 0) {
        throw differentShapes(atom, head);
      }
      headOfEdge[e] = match;
      if (match != e) {
        spreadOf(rates, match, edges.rate[match], weights[head])
            .add(edges.rate[e], 1, weights[atom]);
      }
    }
  }

  /** The spread of a head, which begins with the head's own value. */
  private static Spread spreadOf(
      @Nullable Spread[] spreads, int head, double value, double weight) {
    Spread spread = spreads[head];
    if (spread == null) {
      spread = new Spread();
      spread.add(value, 1, weight);
      spreads[head] = spread;
    }
    return spread;
  }

  private IllegalArgumentException differentShapes(int atom, int head) {
    return new IllegalArgumentException(
        "No change of rates makes %s and %s semi-isomorphic under the given bijection"
            .formatted(full.model.atoms[head].name(), full.model.atoms[atom].name()));
  }

  /** ζ. The transitions of one edge keep their proportions, so none moves further than the edge. */
  public double[] rates() {
    double[] centred = full.model.rate.clone();
    for (int k = 0; k < full.transitionOfFlow.length; k++) {
      int edge = edges.edgeOfFlow[k];
      Spread spread = rates[headOfEdge[edge]];
      if (spread != null && !spread.isPoint() && spread.centre() != edges.rate[edge]) {
        int transition = full.transitionOfFlow[k];
        centred[transition] = centred[transition] / edges.rate[edge] * spread.centre();
      }
    }
    return centred;
  }

  /** The initial populations, with the plain mean for the states of a block where they differ. */
  public double[] populations() {
    double[] centred = full.model.initial.clone();
    @Nullable Spread[] spreads = new Spread[centred.length];
    for (int s = 0; s < centred.length; s++) {
      if (headOfState[s] != s) {
        spreadOf(spreads, headOfState[s], centred[headOfState[s]], 1).add(centred[s], 1, 1);
      }
    }
    for (int s = 0; s < centred.length; s++) {
      Spread spread = spreads[headOfState[s]];
      if (spread != null && !spread.isPoint()) {
        centred[s] = spread.centre();
      }
    }
    return centred;
  }

  /** The network of M(ζ) with a flow for each edge. Matching flows are equal to the last bit. */
  public Network network(double[] initial) {
    double[] centred = new double[edges.count()];
    for (int e = 0; e < centred.length; e++) {
      Spread spread = rates[headOfEdge[e]];
      centred[e] = spread == null || spread.isPoint() ? edges.rate[headOfEdge[e]] : spread.centre();
    }
    double[] weight = new double[centred.length];
    Arrays.fill(weight, 1);
    Network.Flows flows =
        new Network.Flows(edges.source, edges.target, edges.context, centred, weight);
    return new Network(full.network.rho, initial, full.network.size, flows, full.network.joins);
  }
}
