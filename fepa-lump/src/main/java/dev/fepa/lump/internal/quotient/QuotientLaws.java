package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.program.DistinctBorders;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Hands the laws and fixed variables of a network on to a quotient of it. */
public final class QuotientLaws {
  private QuotientLaws() {}

  /**
   * For a forward quotient. Its laws read only whole sums, so the first variable of each block may
   * hold it all.
   *
   * @param flowOf by flow of the quotient: one of the network with its law
   */
  public static FlowSystem ofSums(
      FlowSystem quotient, FlowSystem network, int[] blockOf, int[] flowOf) {
    int[] first = Numbering.firstMembers(blockOf);
    return of(
        quotient,
        network,
        blockOf,
        flowOf,
        v -> first[blockOf[v]] == v ? quotient.size[blockOf[v]] / network.size[v] : 0);
  }

  /** The same for a quotient in which each variable equals its block's. */
  public static FlowSystem ofEquals(
      FlowSystem quotient, FlowSystem network, int[] blockOf, int[] flowOf) {
    return of(quotient, network, blockOf, flowOf, v -> 1);
  }

  private static FlowSystem of(
      FlowSystem quotient,
      FlowSystem network,
      int[] blockOf,
      int[] flowOf,
      IntToDoubleFunction share) {
    if (network.isClosedAndConstant()) {
      return quotient;
    }
    BitSet fixed = new BitSet();
    network.fixed.stream().forEach(v -> fixed.set(blockOf[v]));
    UnaryOperator<WeightedSum> onBlocks =
        sum -> {
          double[] weights = new double[sum.indices.length];
          Arrays.setAll(weights, i -> sum.weights[i] * share.applyAsDouble(sum.indices[i]));
          return new WeightedSum(Indices.select(blockOf, sum.indices), weights);
        };
    return quotient.withLaws(network.laws.onto(flowOf, onBlocks), fixed);
  }

  /** The colours, split so that no fixed variable shares one with a variable that moves. */
  private static int[] apartFromFixed(FlowSystem network, int[] colourOf) {
    return network.fixed.isEmpty()
        ? colourOf
        : PairTable.meet(
            colourOf,
            IntStream.range(0, colourOf.length).map(v -> network.fixed.get(v) ? 1 : 0).toArray());
  }

  /** The colours, split so that adding up the agents of a colour loses nothing that a law reads. */
  public static int[] summable(FlowSystem network, NormalForm laws, int[] colourOf) {
    int[] colours = apartFromFixed(network, colourOf);
    return network.laws.isConstant()
        ? colours
        : PairTable.meet(
            colours,
            laws.sums(IntStream.range(0, laws.roots.length), v -> network.size[v]).classOf());
  }

  /**
   * The colours, split so that no two switches in one law, or in one synchronisation, become one.
   */
  public static int[] equatable(FlowSystem network, NormalForm laws, int[] colourOf) {
    int[] colours = apartFromFixed(network, colourOf);
    if (network.laws.program.graph.switches.length == 0) {
      return colours;
    }
    Joins joins = network.joins;
    int[] topJoinOf = new int[joins.contextCount()];
    for (int j = 0; j < joins.count(); j++) {
      Arrays.fill(
          topJoinOf,
          joins.firstOperand[j],
          joins.firstOperand[j + 1],
          joins.parent[j] == 0 ? j : topJoinOf[joins.parent[j]]);
    }
    int[] context = network.flows.context;
    Buckets flows =
        Buckets.of(
            joins.count(),
            context.length,
            k -> context[k] == 0 || network.laws.modulatorOf(k) < 0 ? -1 : topJoinOf[context[k]]);
    List<int[]> groups =
        IntStream.range(0, joins.count())
            .mapToObj(j -> flows.members(j).map(network.laws::modulatorOf).toArray())
            .toList();
    return PairTable.meet(colours, DistinctBorders.classes(laws, groups));
  }
}
