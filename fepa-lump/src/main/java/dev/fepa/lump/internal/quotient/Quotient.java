package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.internal.search.refine.Totals;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
  public static FlowSystem forward(FlowSystem network, int[] blockOf) {
    int[] first = Numbering.firstMembers(blockOf);
    double[] size = forwardSizes(network, blockOf);
    Flows flows = network.flows;
    int[] own =
        IntStream.range(0, flows.count())
            .filter(k -> flows.source[k] == first[blockOf[flows.source[k]]])
            .toArray();
    double[] apparent = new double[flows.count()];
    for (int k : own) {
      int source = flows.source[k];
      apparent[k] =
          flows.weight[k] * (size[blockOf[source]] / network.size[source]) * flows.rate[k];
    }
    int[] labelOf = network.labels(network.normalLaws());
    Merged merged = merge(flows, own, blockOf, flows.context, labelOf, flows.rate, apparent);
    FlowSystem sums =
        new FlowSystem(
            network.rho, initial(network, blockOf, size), size, merged.flows, network.joins);
    return QuotientLaws.ofSums(sums, network, blockOf, merged.heads);
  }

  /**
   * One variable for the value that the variables of each block share. Contexts and joins that then
   * have equal apparent rates and factors are merged too.
   *
   * <p>The result is the equation of each block's mean. So it is right for any partition whose
   * variables stay equal, however that was found.
   */
  public static FlowSystem backward(FlowSystem network, int[] blockOf) {
    double[] size = backwardSizes(network, blockOf);
    int[] labelOf = network.labels(NormalForm.of(network.laws.program, blockOf));
    ContextClasses contexts = ContextClasses.of(network, blockOf, labelOf);
    Flows flows = network.flows;
    int[] context = Indices.select(contexts.classOf, flows.context);
    double[] rate = new double[flows.count()];
    double[] apparent = new double[flows.count()];
    for (int k = 0; k < flows.count(); k++) {
      rate[k] = flows.rate[k] * network.size[flows.source[k]] / size[blockOf[flows.source[k]]];
      apparent[k] = flows.rate[k] * flows.weight[k] / contexts.members[context[k]];
    }
    Merged merged =
        merge(flows, Indices.range(flows.count()), blockOf, context, labelOf, rate, apparent);
    FlowSystem means =
        new FlowSystem(
            network.rho, initial(network, blockOf, size), size, merged.flows, contexts.joins);
    return QuotientLaws.ofEquals(means, network, blockOf, merged.heads);
  }

  /** The size of each variable of the {@link #forward} quotient. */
  public static double[] forwardSizes(FlowSystem network, int[] blockOf) {
    double[] size = new double[Numbering.count(blockOf)];
    for (int v = 0; v < blockOf.length; v++) {
      size[blockOf[v]] = size[blockOf[v]] == 0 ? network.size[v] : 1;
    }
    return size;
  }

  /** The size of each variable of the {@link #backward} quotient. */
  public static double[] backwardSizes(FlowSystem network, int[] blockOf) {
    double[] size = new double[Numbering.count(blockOf)];
    for (int v = 0; v < blockOf.length; v++) {
      size[blockOf[v]] += network.size[v];
    }
    return size;
  }

  /** Flows that are sums, and the first term of each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Merged(Flows flows, int[] heads) {}

  /**
   * Adds up the chosen flows that join the same blocks in the same context by like laws, and sorts
   * them by source. A flow's apparent rate is its weight times its rate.
   */
  private static Merged merge(
      Flows flows,
      int[] chosen,
      int[] blockOf,
      int[] context,
      int[] labelOf,
      double[] rate,
      double[] apparent) {
    int[] source = Indices.select(blockOf, flows.source);
    int[] target = Indices.select(blockOf, flows.target);
    int labels = Numbering.count(labelOf);
    int[] order = labels > 1 ? Buckets.of(labels, labelOf, chosen).members : chosen;
    for (int[] key : List.of(context, target, source)) {
      order = Buckets.of(Numbering.count(key), key, order).members;
    }
    IntList heads = new IntList();
    double[] rates = new double[order.length];
    double[] weights = new double[order.length];
    for (int from = 0, to = 1; from < order.length; to++) {
      int k = order[from];
      if (to == order.length
          || source[order[to]] != source[k]
          || target[order[to]] != target[k]
          || context[order[to]] != context[k]
          || labelOf[order[to]] != labelOf[k]) {
        double total = Totals.finite(CompensatedSums.sum(rate, order, from, to));
        rates[heads.size()] = total;
        weights[heads.size()] =
            context[k] == 0 || total == 0
                ? 1
                : Totals.finite(CompensatedSums.sum(apparent, order, from, to)) / total;
        heads.add(k);
        from = to;
      }
    }
    int[] kept = heads.toArray();
    return new Merged(
        new Flows(
            Indices.select(source, kept),
            Indices.select(target, kept),
            Indices.select(context, kept),
            Arrays.copyOf(rates, kept.length),
            Arrays.copyOf(weights, kept.length)),
        kept);
  }

  /** The population of each block, shared out over the quantities that it stands for. */
  private static double[] initial(FlowSystem network, int[] blockOf, double[] size) {
    Totals population = new Totals(size.length);
    for (int v = 0; v < blockOf.length; v++) {
      population.add(blockOf[v], network.size[v] * network.initial[v]);
    }
    double[] initial = new double[size.length];
    Arrays.setAll(initial, block -> population.value(block) / size[block]);
    return initial;
  }
}
