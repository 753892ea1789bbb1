package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.Totals.Tolerance;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Forward and backward equivalence of a process model's network, each posed as a {@link Rule}.
 *
 * <p>Both speak of a pair, a block and a context. So each flow is a node too. Its class is that
 * pair, and its edges carry its rate on to the variables. Number k is the rate of flow k, and the
 * initial populations of the original states follow.
 */
final class Equivalences {
  private Equivalences() {}

  /**
   * Variables of a block have the same total rate into every block in every context, and add the
   * same to each apparent rate per agent. The second follows from the first unless the network is
   * already a backward quotient.
   */
  static Rule forward(FlowSystem network, int[] colourOf) {
    FlowSystem.Flows flows = network.flows;
    int firstContext = network.dimension();
    int firstFlow = firstContext + network.joins.contextCount();
    int[] colours = Indices.range(firstFlow + flows.count());
    System.arraycopy(colourOf, 0, colours, 0, colourOf.length);
    for (int k = 0; k < flows.count(); k++) {
      colours[firstFlow + k] = firstFlow + flows.context[k];
    }
    boolean isQuotient =
        IntStream.range(0, flows.count())
            .anyMatch(k -> flows.weight[k] != network.size[flows.source[k]]);
    return new Rule(
        colours,
        Tolerance.RELATIVE,
        edges -> {
          for (int k = 0; k < flows.count(); k++) {
            int source = flows.source[k];
            edges.add(flows.target[k], firstFlow + k, 1);
            edges.addMultiple(firstFlow + k, source, flows.rate[k], k);
            if (isQuotient && flows.context[k] != 0) {
              double perAgent = flows.weight[k] * flows.rate[k] / network.size[source];
              edges.addMultiple(firstContext + flows.context[k], source, perAgent, k);
            }
          }
        });
  }

  /** The node of context 0 in the {@link #backward} rule. */
  static int firstContext(FlowSystem network) {
    return network.dimension() + network.flows.count();
  }

  /**
   * Variables of a block start equal, and have the same net rate from every block in every one of
   * the {@link ContextClasses}.
   *
   * @param start what each state adds to the initial value of {@code variableOf} it
   */
  static Rule backward(FlowSystem network, int[] colourOf, int[] variableOf, double[] start) {
    FlowSystem.Flows flows = network.flows;
    int firstFlow = network.dimension();
    int firstContext = firstContext(network);
    int[] colours = Arrays.copyOf(colourOf, firstContext);
    Arrays.fill(colours, firstFlow, firstContext, Numbering.count(colourOf));
    return ContextClasses.rule(
        network,
        colours,
        Tolerance.EVERY_TERM,
        edges -> {
          // Context 0 is a class of its own, so its edges can tell variables apart by any number.
          for (int s = 0; s < start.length; s++) {
            edges.addMultiple(firstContext, variableOf[s], start[s], flows.count() + s);
          }
          for (int k = 0; k < flows.count(); k++) {
            int source = flows.source[k];
            int target = flows.target[k];
            int context = firstContext + flows.context[k];
            double rate = flows.rate[k];
            edges.add(source, firstFlow + k, 1);
            edges.add(context, firstFlow + k, 1);
            if (context != firstContext) {
              edges.addMultiple(source, context, flows.weight[k] * rate, k);
            }
            if (source != target) {
              edges.addMultiple(firstFlow + k, source, -rate, k);
              edges.addMultiple(
                  firstFlow + k, target, rate * (network.size[source] / network.size[target]), k);
            }
          }
        });
  }
}
