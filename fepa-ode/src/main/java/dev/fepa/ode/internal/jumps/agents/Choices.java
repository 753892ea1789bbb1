package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;

/**
 * What each context of a network chooses among: its joins and its <i>ways</i>. A way is all the
 * flows of one variable in one context. They keep their proportions as agents come and go, so a
 * state with many transitions costs one update for each of its contexts. A flow with a law is a way
 * of its own.
 */
final class Choices {
  /** The ways of variable v are those from {@code firstWay[v]} up to the next. */
  final int[] firstWay;

  /** The flows of way w are {@code flow[firstFlow[w]]} and so on. Free self-loops are left out. */
  final int[] firstFlow;

  final int[] flow;
  final int ways;

  /** The choices of each context: its ways, and its joins numbered after all the {@link #ways}. */
  final Buckets ofContext;

  /** By context other than 0: the join that it is an operand of. */
  final int[] joinAbove;

  Choices(FlowSystem network) {
    Flows flows = network.flows;
    Joins joins = network.joins;
    int[] key = flows.context.clone();
    for (int k = 0; k < key.length; k++) {
      key[k] = key[k] == 0 && flows.source[k] == flows.target[k] ? -1 : key[k];
    }
    int[] byContext = Buckets.of(joins.contextCount(), key).members;
    Buckets bySource = Buckets.of(network.dimension(), flows.source, byContext);
    flow = bySource.members;
    firstWay = new int[network.dimension() + 1];
    IntList starts = new IntList();
    for (int v = 0; v < network.dimension(); v++) {
      for (int p = bySource.first[v]; p < bySource.first[v + 1]; p++) {
        if (p == bySource.first[v]
            || key[flow[p]] != key[flow[p - 1]]
            || network.laws.modulatorOf(flow[p]) >= 0
            || network.laws.modulatorOf(flow[p - 1]) >= 0) {
          starts.add(p);
        }
      }
      firstWay[v + 1] = starts.size();
    }
    ways = starts.size();
    int[] contextOfWay = Indices.select(key, Indices.select(flow, starts.toArray()));
    starts.add(flow.length);
    firstFlow = starts.toArray();

    int[] context = Arrays.copyOf(contextOfWay, ways + joins.count());
    System.arraycopy(joins.parent, 0, context, ways, joins.count());
    // A draw scans in order, and a join tends to be busier than a way.
    int[] joinsFirst = new int[context.length];
    Arrays.setAll(joinsFirst, i -> context.length - 1 - i);
    ofContext = Buckets.of(joins.contextCount(), context, joinsFirst);
    joinAbove = new int[joins.contextCount()];
    for (int j = 0; j < joins.count(); j++) {
      Arrays.fill(joinAbove, joins.firstOperand[j], joins.firstOperand[j + 1], j);
    }
  }
}
