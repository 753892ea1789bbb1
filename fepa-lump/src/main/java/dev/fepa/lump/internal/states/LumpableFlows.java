package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.QuotientLaws;
import dev.fepa.lump.internal.search.LawNodes;
import dev.fepa.lump.internal.search.Lumpable;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.Totals.Tolerance;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Forward and backward equivalence of a process model's network, each posed as a {@link Rule}.
 *
 * <p>Both speak of a pair, a block and a context. So each flow is a node too. Its class is that
 * pair, and its edges carry its rate on to the variables. Number k is the rate of flow k, and the
 * initial populations of the original states follow. Flows count together only if their laws are
 * alike.
 */
interface LumpableFlows extends Lumpable<LumpableFlows> {
  FlowSystem network();

  @Override
  default int dimension() {
    return network().dimension();
  }

  /**
   * Variables of a block have the same total rate into every block in every context, and add the
   * same to each apparent rate per agent. The second follows from the first unless the network is
   * already a backward quotient.
   */
  @Override
  default Rule forward(int[] colourOf, int[] variableOf) {
    FlowSystem network = network();
    Flows flows = network.flows;
    int firstContext = network.dimension();
    NormalForm laws = network.normalLaws();
    // A context counts once for each law in it.
    int[] contextOf =
        network.laws.isConstant()
            ? flows.context
            : PairTable.meet(flows.context, network.labels(laws));
    int firstFlow = firstContext + Numbering.count(contextOf);
    int[] colours = Indices.range(firstFlow + flows.count());
    System.arraycopy(
        QuotientLaws.summable(network, laws, colourOf), 0, colours, 0, colourOf.length);
    for (int k = 0; k < flows.count(); k++) {
      colours[firstFlow + k] = firstFlow + contextOf[k];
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
              edges.addMultiple(firstContext + contextOf[k], source, perAgent, k);
            }
          }
        });
  }

  /**
   * Variables of a block start equal, and have the same net rate from every block in every one of
   * the {@link ContextClasses}.
   *
   * @param start what each state adds to the initial value of {@code variableOf} it
   */
  static Rule backwardRule(FlowSystem network, int[] colourOf, int[] variableOf, double[] start) {
    Flows flows = network.flows;
    int firstFlow = network.dimension();
    LawNodes laws = new LawNodes(network.normalLaws(), firstFlow + flows.count());
    int[] own = Arrays.copyOf(QuotientLaws.equatable(network, laws.laws(), colourOf), laws.first());
    Arrays.fill(own, firstFlow, own.length, Numbering.count(own));
    int[] colours = laws.after(own);
    int firstContext = colours.length;
    return ContextClasses.rule(
        network,
        colours,
        Tolerance.EVERY_TERM,
        edges -> {
          laws.link(edges);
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
            int law = network.laws.modulatorOf(k);
            if (law >= 0) {
              edges.add(laws.of(law), firstFlow + k, 1);
            }
            if (context != firstContext) {
              edges.addMultiple(
                  law < 0 ? source : firstFlow + k, context, flows.weight[k] * rate, k);
            }
            if (source != target && !network.fixed.get(source)) {
              edges.addMultiple(firstFlow + k, source, -rate, k);
            }
            if (source != target && !network.fixed.get(target)) {
              edges.addMultiple(
                  firstFlow + k, target, rate * (network.size[source] / network.size[target]), k);
            }
          }
        });
  }
}
