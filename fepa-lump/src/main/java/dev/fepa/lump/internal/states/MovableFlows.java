package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.quotient.QuotientLaws;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A network whose numbers are yet to be chosen. Flow k stands for flow k of the full network in
 * every quotient, and its rate here is what the full network's is multiplied by.
 */
record MovableFlows(FlowSystem network) implements LumpableFlows {
  static MovableFlows of(FlowSystem full) {
    double[] ones = new double[full.flows.count()];
    Arrays.fill(ones, 1);
    return new MovableFlows(full.withRates(ones));
  }

  @Override
  public Rule backward(int[] colourOf, int[] variableOf) {
    double[] start = new double[variableOf.length];
    Arrays.setAll(start, state -> 1 / network.size[variableOf[state]]);
    return LumpableFlows.backwardRule(network, colourOf, variableOf, start);
  }

  /** A block has the mean of its variables' flows, which evens out their noise. */
  @Override
  public MovableFlows forwardQuotient(int[] blockOf) {
    int[] count = Numbering.sizes(blockOf);
    double[] size = Quotient.forwardSizes(network, blockOf);
    FlowSystem sums =
        quotient(
            blockOf, size, ContextClasses.unmerged(network.joins), v -> 1.0 / count[blockOf[v]]);
    return new MovableFlows(
        QuotientLaws.ofSums(sums, network, blockOf, Indices.range(network.flows.count())));
  }

  @Override
  public MovableFlows backwardQuotient(int[] blockOf, int[] cellOf) {
    double[] size = Quotient.backwardSizes(network, blockOf);
    ContextClasses contexts = ContextClasses.ofCells(network.joins, cellOf);
    FlowSystem means = quotient(blockOf, size, contexts, v -> network.size[v] / size[blockOf[v]]);
    return new MovableFlows(
        QuotientLaws.ofEquals(means, network, blockOf, Indices.range(network.flows.count())));
  }

  private FlowSystem quotient(
      int[] blockOf, double[] size, ContextClasses contexts, IntToDoubleFunction shareOfBlock) {
    Flows flows = network.flows;
    int[] source = Indices.select(blockOf, flows.source);
    int[] context = Indices.select(contexts.classOf, flows.context);
    double[] rate = new double[flows.count()];
    double[] weight = new double[flows.count()];
    for (int k = 0; k < rate.length; k++) {
      rate[k] = flows.rate[k] * shareOfBlock.applyAsDouble(flows.source[k]);
      weight[k] =
          flows.weight[k]
              * (size[source[k]] / network.size[flows.source[k]])
              / contexts.members[context[k]];
    }
    Flows mapped = new Flows(source, Indices.select(blockOf, flows.target), context, rate, weight);
    return new FlowSystem(network.rho, new double[size.length], size, mapped, contexts.joins);
  }

  /**
   * Two actions of one state may have like contexts by chance. This tells them apart by their order
   * among the contexts of their class whose first flow leaves that state.
   */
  @Override
  public int[] withoutCoincidences(int[] cellOf) {
    int firstContext = ContextClasses.firstContext(network.joins, cellOf);
    int[] rank = new int[cellOf.length];
    int[] seen = new int[network.joins.contextCount()];
    PairTable places = new PairTable();
    for (int k = 0; k < network.flows.count(); k++) {
      int node = firstContext + network.flows.context[k];
      if (rank[node] == 0) {
        rank[node] = ++seen[places.add(cellOf[node], network.flows.source[k])];
      }
    }
    return PairTable.meet(cellOf, rank);
  }
}
