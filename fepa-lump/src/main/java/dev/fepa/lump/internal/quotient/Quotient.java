package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.refine.Totals;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

/**
 * The network of a partition that is known to be lumpable. Blocks are numbered in the order of
 * their first variables, and block b becomes variable b. Parallel flows are added up.
 */
public final class Quotient {
  private Quotient() {}

  /**
   * One variable for the sum of each block, with the flows of the block's first variable. Contexts
   * and joins keep their numbers.
   *
   * <p>A variable that is alone in its block keeps its size. Any other block becomes Σ size · x,
   * and has size 1.
   */
  public static Network forward(Network network, int[] blockOf) {
    int[] first = Numbering.firstMembers(blockOf);
    double[] size = Arrays.stream(first).mapToDouble(v -> network.size[v]).toArray();
    for (int v = 0; v < blockOf.length; v++) {
      if (v != first[blockOf[v]]) {
        size[blockOf[v]] = 1;
      }
    }
    Network.Flows flows = network.flows;
    FlowMerger merger =
        new FlowMerger(
            (int) Arrays.stream(flows.source).filter(v -> v == first[blockOf[v]]).count());
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      int block = blockOf[source];
      if (source == first[block]) {
        double weight = flows.weight[k] * (size[block] / network.size[source]);
        merger.add(
            block,
            blockOf[flows.target[k]],
            flows.context[k],
            flows.rate[k],
            weight * flows.rate[k]);
      }
    }
    return new Network(
        network.rho, initial(network, blockOf, size), size, merger.merged(), network.joins);
  }

  /**
   * One variable for the value that the variables of each block share. Contexts and joins that then
   * have equal apparent rates and factors are merged too.
   *
   * <p>The result is the equation of each block's mean. So it is right for any partition whose
   * variables stay equal, however that was found.
   */
  public static Network backward(Network network, int[] blockOf) {
    double[] size = new double[Numbering.count(blockOf)];
    for (int v = 0; v < blockOf.length; v++) {
      size[blockOf[v]] += network.size[v];
    }
    MergedTrees trees = new MergedTrees(network, blockOf);
    Network.Flows flows = network.flows;
    FlowMerger merger = new FlowMerger(flows.count());
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      int context = trees.contextOf[flows.context[k]];
      merger.add(
          blockOf[source],
          blockOf[flows.target[k]],
          context,
          flows.rate[k] * network.size[source] / size[blockOf[source]],
          flows.rate[k] * flows.weight[k] / trees.members[context]);
    }
    return new Network(
        network.rho, initial(network, blockOf, size), size, merger.merged(), trees.joins);
  }

  /** The population of each block, shared out over the quantities that it stands for. */
  private static double[] initial(Network network, int[] blockOf, double[] size) {
    Totals population = new Totals(size.length);
    for (int v = 0; v < blockOf.length; v++) {
      population.add(blockOf[v], network.size[v] * network.initial[v]);
    }
    double[] initial = new double[size.length];
    Arrays.setAll(initial, block -> population.value(block) / size[block]);
    return initial;
  }
}
