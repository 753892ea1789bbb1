package dev.fepa.lump.internal.correct;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.correct.NodeGroup.Channel;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the numbers of each block's classes from a model. The first atom of a block gives it its
 * shape. Atoms with contexts of their own, such as replicas of composites, each are a shape alone.
 */
final class BlockShapes {
  /** The positions and channels that some classes share, as a {@link NodeGroup} has them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shape(int[] columnOf, int firstChannel, List<Channel> channels, ClassTable classes) {}

  final List<Shape> shapes = new ArrayList<>();

  /** By flow of the model: its channel, which is numbered as the matching edge of the head. */
  final int[] channelOfFlow;

  private final AtomEdges edges;
  private final AtomBlocks blocks;
  private final double[] initial;
  private final List<double[]> ratesOfEdges;
  private final int[] headOfState;
  private final int[] headOfEdge;

  /** Each phase has a rate for each flow of the model. */
  BlockShapes(Compilation full, AtomBlocks blocks, List<double[]> phases, int[] labelOf) {
    this.blocks = blocks;
    edges = AtomEdges.of(full, full.network, labelOf);
    initial = full.network.initial;
    ratesOfEdges = phases.stream().map(this::byEdge).toList();
    headOfState = blocks.headOfState();
    headOfEdge = new int[edges.count()];
    for (int[] members : Numbering.members(blocks.blockOfAtom)) {
      if (match(members)) {
        add(members);
      } else {
        for (int atom : members) {
          standAlone(atom);
          add(new int[] {atom});
        }
      }
    }
    channelOfFlow = Indices.select(headOfEdge, edges.edgeOfFlow);
  }

  private double[] byEdge(double[] ratesOfFlows) {
    double[] rates = new double[edges.count()];
    for (int k = 0; k < ratesOfFlows.length; k++) {
      rates[edges.edgeOfFlow[k]] += ratesOfFlows[k];
    }
    return rates;
  }

  /** Finds each edge's match in the first atom. Says if they all have one, in the same context. */
  private boolean match(int[] atoms) {
    for (int atom : atoms) {
      for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
        headOfEdge[e] = edges.image(e, headOfState);
        if (headOfEdge[e] < 0 || edges.context[headOfEdge[e]] != edges.context[e]) {
          return false;
        }
      }
    }
    return true;
  }

  private void standAlone(int atom) {
    for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
      headOfState[s] = s;
    }
    for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
      headOfEdge[e] = e;
    }
  }

  private void add(int[] members) {
    int head = members[0];
    int[] populated = Arrays.stream(members).filter(atom -> population(atom) > 0).toArray();
    int[] atoms = populated.length > 0 ? populated : new int[] {head};
    int channels = edges.count(head);
    double[] populations = new double[atoms.length];
    double[][] rates = new double[ratesOfEdges.size() * channels][atoms.length];
    double[][] starts = new double[edges.size(head)][atoms.length];
    for (int d = 0; d < atoms.length; d++) {
      int atom = atoms[d];
      populations[d] = population(atom);
      for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
        starts[headOfState[s] - edges.firstState[head]][d] =
            initial[s] == 0 ? 0 : initial[s] / populations[d];
      }
      for (int phase = 0; phase < ratesOfEdges.size(); phase++) {
        double[] own = ratesOfEdges.get(phase);
        for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
          rates[phase * channels + headOfEdge[e] - edges.start(head)][d] = own[e];
        }
      }
    }
    shapes.add(shape(head, new ClassTable(atoms, populations, rates, starts)));
  }

  private Shape shape(int head, ClassTable classes) {
    int first = edges.firstState[head];
    List<Channel> channels =
        IntStream.range(edges.start(head), edges.start(head + 1))
            .mapToObj(
                e ->
                    new Channel(
                        edges.source[e] - first,
                        edges.target[e] - first,
                        edges.context[e],
                        edges.action[e]))
            .toList();
    int[] columnOf = Arrays.copyOfRange(blocks.blockOfState, first, edges.firstState[head + 1]);
    return new Shape(columnOf, edges.start(head), channels, classes);
  }

  private double population(int atom) {
    double population = 0;
    for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
      population += initial[s];
    }
    return population;
  }

  /** By channel: a flow of the model that has its law. */
  int[] flowOfChannel() {
    return edges.firstFlows();
  }
}
