package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One agent that is itself a cooperation, as in {@code (P <a> Q)[n]}. Its states are the reachable
 * pairs. By Hillston's rule, transitions of rates r and s, whose sides have the apparent rates R
 * and S, fire together at (r/R)(s/S) min(R, S), and a passive rate is above every active one.
 */
final class AgentProduct {
  /** The transitions of one state with one shared action. */
  private static final class Offer {
    final IntList transitions = new IntList();
    double active;
    double passive;
  }

  private final ProcessGraph left;
  private final ProcessGraph right;
  private final int[] leftFirst;
  private final int[] rightFirst;
  private final Set<Symbol> shared;
  private final Source source;
  private final @Nullable ModelFormulas formulas;
  private final int at;
  private final PairTable pairs = new PairTable();
  private int transitionCount;

  /** Null during the first pass. */
  private ProcessGraph.@Nullable Builder product;

  private AgentProduct(
      ProcessGraph left, List<Symbol> shared, ProcessGraph right, ResolvedNames resolved, int at) {
    this.left = left;
    this.right = right;
    this.leftFirst = left.firstTransitions();
    this.rightFirst = right.firstTransitions();
    this.shared = new HashSet<>(shared);
    this.source = resolved.syntax.source;
    this.formulas = resolved.formulas;
    this.at = at;
  }

  /** The graph of the agent, whose first state is where it starts. */
  static ProcessGraph of(ExpandedTerm agent, ResolvedNames resolved, int at) {
    if (!agent.joins.isEmpty()
        && agent.atoms.stream().anyMatch(atom -> !atom.graph().fixed().isEmpty())) {
      throw resolved.syntax.source.error(
          at,
          "A part of one agent cannot be fixed. Give the state a count of its own, as in $P[1]");
    }
    if (agent.joins.isEmpty()) {
      return agent.atoms.get(0).graph();
    }
    return agent.fold(
        atom -> withUnambiguousNames(agent.atoms.get(atom).graph()),
        (left, shared, right) -> new AgentProduct(left, shared, right, resolved, at).build());
  }

  /** Quotes a name that holds the separator, so that different pairs have different names. */
  private static ProcessGraph withUnambiguousNames(ProcessGraph graph) {
    String[] names = graph.states().clone();
    for (int s = 0; s < names.length; s++) {
      if (names[s].contains("|") || names[s].contains("\"")) {
        names[s] = Spelling.quoted(names[s]);
      }
    }
    return graph.withStates(names);
  }

  /** The first pass only counts, so that a product past the limits never takes the memory. */
  private ProcessGraph build() {
    pairs.add(0, 0);
    for (int pair = 0; pair < pairs.size(); pair++) {
      source.spendOnState(leftName(pair).length() + 1L + rightName(pair).length(), at);
      explore(pair);
    }
    String[] names = new String[pairs.size()];
    product = new ProcessGraph.Builder(names, transitionCount);
    for (int pair = 0; pair < names.length; pair++) {
      names[pair] = leftName(pair) + "|" + rightName(pair);
      explore(pair);
    }
    return product.build();
  }

  /** The number of the pair that a transition leads to. The first pass pays for both. */
  private int reach(int leftState, int rightState) {
    int pair = pairs.add(leftState, rightState);
    if (product == null) {
      source.spend(Limit.TRANSITIONS, 1, at);
      source.check(Limit.STATES, pairs.size(), at);
      transitionCount++;
    }
    return pair;
  }

  private String leftName(int pair) {
    return left.states()[(int) pairs.first(pair)];
  }

  private String rightName(int pair) {
    return right.states()[(int) pairs.second(pair)];
  }

  private void explore(int pair) {
    int l = (int) pairs.first(pair);
    int r = (int) pairs.second(pair);
    source.spend(
        Limit.STEPS, leftFirst[l + 1] - leftFirst[l] + rightFirst[r + 1] - rightFirst[r], at);
    Map<Symbol, Offer> leftOffers = offers(left, leftFirst[l], leftFirst[l + 1]);
    Map<Symbol, Offer> rightOffers = offers(right, rightFirst[r], rightFirst[r + 1]);
    for (int k = leftFirst[l]; k < leftFirst[l + 1]; k++) {
      Offer own = leftOffers.get(left.action()[k]);
      Offer partner = rightOffers.get(left.action()[k]);
      if (own == null) {
        moveAlone(pair, left, k, reach(left.target()[k], r));
      } else if (partner != null) {
        synchronise(pair, k, own, partner);
      }
    }
    for (int k = rightFirst[r]; k < rightFirst[r + 1]; k++) {
      if (!rightOffers.containsKey(right.action()[k])) {
        moveAlone(pair, right, k, reach(l, right.target()[k]));
      }
    }
  }

  private void moveAlone(int pair, ProcessGraph side, int k, int target) {
    if (product != null) {
      product.copy(pair, side, k, target);
    }
  }

  private Map<Symbol, Offer> offers(ProcessGraph side, int from, int to) {
    Map<Symbol, Offer> offers = new HashMap<>();
    for (int k = from; k < to; k++) {
      if (shared.contains(side.action()[k])) {
        Offer offer = offers.computeIfAbsent(side.action()[k], action -> new Offer());
        offer.transitions.add(k);
        if (side.isPassive(k)) {
          offer.passive += side.rate()[k];
        } else {
          offer.active += side.rate()[k];
        }
      }
    }
    return offers;
  }

  private void synchronise(int pair, int k, Offer own, Offer partner) {
    Symbol action = left.action()[k];
    double ownTotal = apparentRate(own, action, leftName(pair));
    double partnerTotal = apparentRate(partner, action, rightName(pair));
    for (int i = 0; i < partner.transitions.size(); i++) {
      int j = partner.transitions.get(i);
      if (left.laws().modulatorOf(k) >= 0 || right.laws().modulatorOf(j) >= 0) {
        throw source.error(
            at,
            "The parts of one agent share %s, whose rate follows a law. Write the agent's states out"
                .formatted(action));
      }
      double together = Math.min(ownTotal, partnerTotal);
      if (left.isPassive(k) != right.isPassive(j)) {
        together = left.isPassive(k) ? partnerTotal : ownTotal;
      }
      double rate =
          left.rate()[k] == 0 || right.rate()[j] == 0
              ? 0
              : together * (left.rate()[k] / ownTotal) * (right.rate()[j] / partnerTotal);
      Formula formula =
          formulas == null
              ? null
              : formulas.bounded(
                  JointRate.of(
                      new JointRate.Side(left, own.transitions, k),
                      new JointRate.Side(right, partner.transitions, j),
                      formulas));
      int passiveAt = right.isPassive(j) ? left.passiveAt()[k] : ProcessGraph.ACTIVE;
      int target = reach(left.target()[k], right.target()[j]);
      if (product != null) {
        product.add(pair, action, rate, formula, passiveAt, target);
      }
    }
  }

  private double apparentRate(Offer offer, Symbol action, String state) {
    if (offer.active > 0 && offer.passive > 0) {
      throw source.error(
          at,
          "%s offers %s both actively and passively, which has no meaning inside one agent. Use two actions"
              .formatted(Source.shown(state), action));
    }
    double total = offer.active + offer.passive;
    if (Double.isInfinite(total)) {
      throw source.error(
          at,
          "The rates of %s in %s add up to infinity. Rescale them"
              .formatted(action, Source.shown(state)));
    }
    return total;
  }
}
