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
  /** Receives a transition of a pair. */
  private interface Moves {
    void add(
        int pair,
        Symbol action,
        double rate,
        @Nullable Formula formula,
        Formula modulator,
        int passiveAt,
        int leftTarget,
        int rightTarget);
  }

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
  private final @Nullable FormulaReader formulas;
  private final int at;
  private final PairTable pairs = new PairTable();
  private int transitionCount;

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
    Moves counter =
        (pair, action, rate, formula, modulator, passiveAt, leftTarget, rightTarget) -> {
          source.spend(Limit.TRANSITIONS, 1, at);
          transitionCount++;
          pairs.add(leftTarget, rightTarget);
          source.check(Limit.STATES, pairs.size(), at);
        };
    for (int pair = 0; pair < pairs.size(); pair++) {
      source.spendOnState(leftName(pair).length() + 1L + rightName(pair).length(), at);
      explore(pair, counter);
    }
    String[] names = new String[pairs.size()];
    ProcessGraph.Builder graph = new ProcessGraph.Builder(names, transitionCount);
    Moves recorder =
        (pair, action, rate, formula, modulator, passiveAt, leftTarget, rightTarget) -> {
          graph.add(pair, action, rate, formula, passiveAt, pairs.add(leftTarget, rightTarget));
          graph.modulate(modulator);
        };
    for (int pair = 0; pair < names.length; pair++) {
      names[pair] = leftName(pair) + "|" + rightName(pair);
      explore(pair, recorder);
    }
    return graph.build();
  }

  private String leftName(int pair) {
    return left.states()[(int) pairs.first(pair)];
  }

  private String rightName(int pair) {
    return right.states()[(int) pairs.second(pair)];
  }

  private void explore(int pair, Moves moves) {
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
        moves.add(
            pair,
            left.action()[k],
            left.rate()[k],
            left.formula(k),
            left.laws().modulator(k),
            left.passiveAt()[k],
            left.target()[k],
            r);
      } else if (partner != null) {
        synchronise(pair, k, own, partner, moves);
      }
    }
    for (int k = rightFirst[r]; k < rightFirst[r + 1]; k++) {
      if (!rightOffers.containsKey(right.action()[k])) {
        moves.add(
            pair,
            right.action()[k],
            right.rate()[k],
            right.formula(k),
            right.laws().modulator(k),
            right.passiveAt()[k],
            l,
            right.target()[k]);
      }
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

  private void synchronise(int pair, int k, Offer own, Offer partner, Moves moves) {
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
      moves.add(
          pair, action, rate, formula, Formula.ONE, passiveAt, left.target()[k], right.target()[j]);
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
