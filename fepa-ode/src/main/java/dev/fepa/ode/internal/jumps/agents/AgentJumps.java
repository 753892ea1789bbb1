package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.jumps.Jumps;
import dev.fepa.ode.internal.jumps.RateLaws;
import java.util.BitSet;

/**
 * Lists every combination of flows that can fire together, by backtracking. The <i>agenda</i> holds
 * the contexts that must choose, from context 0 on, and choosing a join appends its operands.
 */
final class AgentJumps implements Jumps {
  private final Flows flows;
  private final Joins joins;

  /** Gives the apparent rates. */
  private final AgentWalker walker;

  private final BitSet fixed;
  private final RateLaws.Reader laws;

  /** By context: its flows, and its joins numbered after all the flows. */
  private final Buckets options;

  private final int[] agenda;

  /** By depth: the place among the options that is chosen. */
  private final int[] chosen;

  /** By depth: the agenda's length, the number of changes and the rate, before that choice. */
  private final int[] length;

  private final int[] changes;
  private final double[] rate;
  private final int[] variable;
  private final int[] amount;

  AgentJumps(FlowSystem network, RateLaws laws) {
    this.laws = laws.reader();
    fixed = network.fixed;
    flows = network.flows;
    joins = network.joins;
    walker = new AgentWalker(network);
    int contexts = joins.contextCount();
    options =
        Buckets.of(
            contexts,
            flows.count() + joins.count(),
            k -> k < flows.count() ? flows.context[k] : joins.parent[k - flows.count()]);
    agenda = new int[contexts];
    chosen = new int[contexts];
    length = new int[contexts];
    changes = new int[contexts];
    rate = new double[contexts];
    variable = new int[2 * contexts];
    amount = new int[2 * contexts];

    length[0] = 1;
    rate[0] = 1;
  }

  @Override
  public void list(double[] state, Sink sink) {
    double[] rates = laws.at(0, state);
    walker.restart(state, rates);
    chosen[0] = -1;
    for (int depth = 0; depth >= 0; ) {
      int context = agenda[depth];
      if (++chosen[depth] == options.first[context + 1]) {
        depth--;
        continue;
      }
      int option = options.members[chosen[depth]];
      int join = option - flows.count();
      double own = join < 0 ? rates[option] * state[flows.source[option]] : walker.joinRate(join);
      if (own == 0) {
        continue;
      }
      double product = rate[depth] * (context == 0 ? own : own / walker.apparentRate(context));
      int end = length[depth];
      int count = changes[depth];
      if (join < 0) {
        if (flows.source[option] != flows.target[option]) {
          count = addChange(flows.target[option], 1, addChange(flows.source[option], -1, count));
        }
      } else {
        for (int c = joins.firstOperand[join]; c < joins.firstOperand[join + 1]; c++) {
          agenda[end++] = c;
        }
      }
      if (depth + 1 < end) {
        depth++;
        chosen[depth] = options.first[agenda[depth]] - 1;
        length[depth] = end;
        changes[depth] = count;
        rate[depth] = product;
      } else if (product > 0) {
        sink.jump(product, variable, amount, 0, count);
      }
    }
  }

  /** Adds to that many changes, and returns how many there are then. */
  private int addChange(int changed, int by, int count) {
    if (fixed.get(changed)) {
      return count;
    }
    variable[count] = changed;
    amount[count] = by;
    return count + 1;
  }
}
