package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.ode.internal.parallel.UpdateBatches;
import dev.fepa.ode.internal.sparse.LuPattern;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The flows of a system sorted by context, so that a loop over one context keeps its sum or its
 * factor in a register. Systems that differ only in their numbers share one.
 *
 * <p>As in a reversible reaction, a synchronised flow and a free one that runs straight back are
 * netted, so that their two states are written once.
 */
final class FlowLayout {
  /**
   * Context c has the places from {@code first[2c]} up to {@code first[2c + 2]}. Those with no move
   * of their own, self-loops and flows that are netted, come last, from {@code first[2c + 1]}.
   */
  final int[] first;

  /** The flow at each place. */
  final int[] flow;

  /** By place: the flow that is netted against it, or −1. */
  final int[] reverse;

  final int[] source;
  final int[] target;

  /** For each variable, the first of those that it exchanges agents with, directly or not. */
  final int[] component;

  /** By context: its moves in batches, or null if they are few. */
  final @Nullable UpdateBatches[] moves;

  /** By modulator: a number that it shares with those whose effects do not just add to its own. */
  final int[] partOfLaw;

  private boolean isOrdered;
  private Optional<LuPattern> pattern = Optional.empty();

  FlowLayout(Flows flows, FlowLaws laws, Joins joins, int dimension) {
    int contexts = joins.contextCount();
    partOfLaw = laws.isConstant() ? new int[0] : parts(flows, laws, joins);
    int[] partner = partners(flows, laws, dimension);
    Buckets groups = Buckets.of(2 * contexts, flows.count(), k -> group(flows, partner, k));
    first = groups.first;
    flow = groups.members;
    reverse = new int[flow.length];
    source = new int[flow.length];
    target = new int[flow.length];
    for (int place = 0; place < flow.length; place++) {
      int k = flow[place];
      reverse[place] = flows.context[k] > 0 ? partner[k] : -1;
      source[place] = flows.source[k];
      target[place] = flows.target[k];
    }
    component = flows.components(dimension, k -> true);
    moves = new UpdateBatches[contexts];
    UpdateBatches.Cutter cutter = null;
    for (int c = 0; c < contexts; c++) {
      if (UpdateBatches.isLong(first[2 * c + 1] - first[2 * c])) {
        cutter =
            cutter == null ? new UpdateBatches.Cutter(dimension, source, target, true) : cutter;
        moves[c] = cutter.cut(first[2 * c], first[2 * c + 1]);
      }
    }
  }

  /** The pattern of the Jacobian's factors, which is worked out once. */
  synchronized Optional<LuPattern> pattern(Supplier<Optional<LuPattern>> ordering) {
    if (!isOrdered) {
      pattern = ordering.get();
      isOrdered = true;
    }
    return pattern;
  }

  /** The field is linear in a free flow's rate, but ρ ties together all rates under one join. */
  private static int[] parts(Flows flows, FlowLaws laws, Joins joins) {
    int count = laws.program.size();
    DisjointSets parts = new DisjointSets(count + joins.contextCount());
    for (int j = 0; j < joins.count(); j++) {
      int top = joins.parent[j] > 0 ? joins.parent[j] : joins.firstOperand[j];
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        parts.join(count + top, count + c);
      }
    }
    for (int k = 0; k < flows.count(); k++) {
      if (laws.modulatorOf(k) >= 0 && flows.context[k] > 0) {
        parts.join(laws.modulatorOf(k), count + flows.context[k]);
      }
    }
    return Arrays.copyOf(parts.leastMembers(), count);
  }

  private static int group(Flows flows, int[] partner, int k) {
    boolean netted = flows.context[k] == 0 && partner[k] >= 0;
    return 2 * flows.context[k] + (netted || flows.source[k] == flows.target[k] ? 1 : 0);
  }

  /**
   * The other flow of each netted pair, or −1. Only one constant free flow of each state is tried.
   */
  private static int[] partners(Flows flows, FlowLaws laws, int dimension) {
    int[] freeExit = new int[dimension];
    int[] partner = new int[flows.count()];
    Arrays.fill(freeExit, -1);
    Arrays.fill(partner, -1);
    for (int k = 0; k < partner.length; k++) {
      if (flows.context[k] == 0 && flows.source[k] != flows.target[k] && laws.modulatorOf(k) < 0) {
        freeExit[flows.source[k]] = k;
      }
    }
    for (int k = 0; k < partner.length; k++) {
      int back = flows.context[k] == 0 ? -1 : freeExit[flows.target[k]];
      if (back >= 0 && partner[back] < 0 && flows.target[back] == flows.source[k]) {
        partner[k] = back;
        partner[back] = k;
      }
    }
    return partner;
  }
}
