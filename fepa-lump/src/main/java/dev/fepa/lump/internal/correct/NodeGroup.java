package dev.fepa.lump.internal.correct;

import java.util.List;

/**
 * Some classes of one block, and the nodes that stand for them. A node has a variable for each
 * <i>position</i>, or state, of the block. It is the node's share times the {@link #population}.
 */
public final class NodeGroup {
  /** The transitions of the classes between two positions with one action. */
  public record Channel(int source, int target, int context, int action) {}

  /** The atoms of the classes. Empty ones are left out, unless there is no other. */
  public final int[] atoms;

  public final double population;

  /** By position: the block of states. */
  public final int[] columnOf;

  public final List<Channel> channels;

  /** By node. They add up to 1. */
  public final double[] weight;

  final Basis basis;

  /** The number of the first channel, among those of all the model's shapes. */
  final int firstChannel;

  private final int firstVariable;

  NodeGroup(
      int[] columnOf, int firstChannel, List<Channel> channels, Basis basis, int firstVariable) {
    this.basis = basis;
    this.firstVariable = firstVariable;

    atoms = basis.classes().atoms;
    population = basis.classes().population;
    this.columnOf = columnOf;
    this.firstChannel = firstChannel;
    weight = basis.weights();
    this.channels = channels;
  }

  public int nodes() {
    return weight.length;
  }

  public int variable(int node, int position) {
    return firstVariable + node * columnOf.length + position;
  }

  /** The rate of a node in a channel, which is at least half the least of any class. */
  public double rate(int node, int channel) {
    return basis.rate(node, channel);
  }

  /** Whether node j is the class {@code atoms[j]}, so that nothing is missed. */
  public boolean isExact() {
    return basis.isExact();
  }

  /** A new array with ℓ<sub>j</sub> of the class {@code atoms[d]}, for each node j. */
  public double[] cardinals(int d) {
    return basis.cardinals(d);
  }

  /** The first call makes another pass over the classes. */
  public Interpolants interpolants() {
    return basis.interpolants();
  }
}
