package dev.fepa.io;

import dev.fepa.internal.collect.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Replaces passive rates between atoms. Weight w on action a becomes the rate w·R, where
 *
 * <pre>
 * R = (Σ over atoms of population × the largest active apparent rate of a among its states)
 *     / (the smallest passive apparent weight of a in any state).
 * </pre>
 *
 * One passive agent then offers as much as all active agents together, so under min the Markov
 * chain is unchanged. Under mass action the rate is w.
 */
final class PassiveRates {
  /** What is known about one action that is passive somewhere. */
  private static final class Use {
    /** Atoms in increasing order. */
    final IntList activeAtoms = new IntList();

    final IntList passiveAtoms = new IntList();

    /** For each passive atom, the enclosing cooperations that give it an active partner. */
    int[] partners = {};

    double activeCapacity;
    double smallestWeight = Double.POSITIVE_INFINITY;

    /** Sums over the state, and the largest active one in the atom, that is being measured. */
    double stateRate;

    double stateWeight;
    double atomRate;

    /** Counts a partner for the passive atoms in [from, to), as differences to be summed. */
    void offer(int from, int to, int otherFrom, int otherTo) {
      if (activeAtoms.rank(otherFrom) < activeAtoms.rank(otherTo)) {
        partners[passiveAtoms.rank(from)]++;
        partners[passiveAtoms.rank(to)]--;
      }
    }
  }

  private final Source source;
  private final Map<Symbol, Use> uses = new HashMap<>();

  PassiveRates(Layout layout, Source source) {
    this.source = source;
    for (int atom = 0; atom < layout.atoms.size(); atom++) {
      Graph graph = layout.atoms.get(atom).graph();
      for (int k = 0; k < graph.size(); k++) {
        if (graph.isPassive(k)) {
          uses.computeIfAbsent(graph.action[k], action -> new Use()).passiveAtoms.addOnce(atom);
        }
      }
    }
    if (exist()) {
      for (int atom = 0; atom < layout.atoms.size(); atom++) {
        measure(atom, layout.atoms.get(atom));
      }
      findPartners(layout);
    }
  }

  boolean exist() {
    return !uses.isEmpty();
  }

  private void measure(int atom, Part.Leaf leaf) {
    Graph graph = leaf.graph();
    int[] first = graph.firstTransitions();
    double population = 0;
    for (int state = 0; state < graph.states.length; state++) {
      population += leaf.initial()[state];
      measureState(atom, graph, first[state], first[state + 1]);
    }
    for (Symbol action : graph.action) {
      Use use = uses.get(action);
      if (use != null && use.atomRate > 0) {
        use.activeCapacity += population * use.atomRate;
        use.atomRate = 0;
      }
    }
  }

  private void measureState(int atom, Graph graph, int from, int to) {
    for (int k = from; k < to; k++) {
      Use use = uses.get(graph.action[k]);
      if (use != null && graph.isPassive(k)) {
        use.stateWeight += graph.rate[k];
      } else if (use != null && graph.rate[k] > 0) {
        use.stateRate += graph.rate[k];
        use.activeAtoms.addOnce(atom);
      }
    }
    for (int k = from; k < to; k++) {
      Use use = uses.get(graph.action[k]);
      if (use != null) {
        use.atomRate = Math.max(use.atomRate, use.stateRate);
        if (use.stateWeight > 0) {
          use.smallestWeight = Math.min(use.smallestWeight, use.stateWeight);
        }
        use.stateRate = 0;
        use.stateWeight = 0;
      }
    }
  }

  private void findPartners(Layout layout) {
    for (Use use : uses.values()) {
      use.partners = new int[use.passiveAtoms.size() + 1];
    }
    for (Layout.Join join : layout.joins) {
      for (Symbol action : join.actions()) {
        Use use = uses.get(action);
        if (use != null) {
          use.offer(join.from(), join.middle(), join.middle(), join.to());
          use.offer(join.middle(), join.to(), join.from(), join.middle());
        }
      }
    }
    for (Use use : uses.values()) {
      for (int i = 1; i < use.partners.length; i++) {
        use.partners[i] += use.partners[i - 1];
      }
    }
  }

  /** The rate that replaces passive transition k of an atom. It is 0 if that never fires. */
  double rate(int atom, Graph graph, int k, boolean massAction) {
    Symbol action = graph.action[k];
    double weight = graph.rate[k];
    Use use = Objects.requireNonNull(uses.get(action));
    if (use.partners[use.passiveAtoms.rank(atom)] == 0) {
      source.warn(
          graph.passiveAt[k],
          "The passive action "
              + action
              + " has no active partner in any enclosing cooperation, so it never fires");
      return 0;
    }
    if (massAction || weight == 0) {
      return weight;
    }
    if (use.activeCapacity == 0) {
      source.warn(
          graph.passiveAt[k],
          "No atom that performs "
              + action
              + " actively has agents, so under min this passive transition is dropped."
              + " To add agents later, as a sweep does, give one some in the file");
    }
    double rate = weight / use.smallestWeight * use.activeCapacity;
    if (!Double.isFinite(rate) || Double.isInfinite(use.smallestWeight)) {
      throw source.error(
          graph.passiveAt[k],
          "The rate that replaces this passive one overflows. Rescale the rates and weights of "
              + action);
    }
    return rate;
  }
}
