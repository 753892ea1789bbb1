package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.model.PassiveCapacity;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Replaces passive rates between atoms: by {@link PassiveCapacity}, or under mass action by their
 * weights.
 */
final class PassiveRates {
  /** What is known about one action that is passive somewhere. */
  private static final class Use {
    /** From 1, since all other actions are measured together as 0. */
    final int number;

    /** Atoms in increasing order. */
    final IntList activeAtoms = new IntList();

    final IntList passiveAtoms = new IntList();

    /** For each passive atom, the enclosing cooperations that give it an active partner. */
    int[] partners = {};

    /** Whether some active rate is above 0. */
    boolean hasRate;

    Use(int number) {
      this.number = number;
    }

    /** Counts a partner for the passive atoms in [from, to), as differences to be summed. */
    void offer(int from, int to, int otherFrom, int otherTo) {
      if (activeAtoms.rank(otherFrom) < activeAtoms.rank(otherTo)) {
        partners[passiveAtoms.rank(from)]++;
        partners[passiveAtoms.rank(to)]--;
      }
    }
  }

  private final Source source;
  private final PassiveCapacity capacity;
  private final Map<Symbol, Use> uses = new HashMap<>();

  PassiveRates(ExpandedTerm layout, Source source) {
    this.source = source;
    for (int atom = 0; atom < layout.atoms.size(); atom++) {
      ProcessGraph graph = layout.atoms.get(atom).graph();
      for (int k = 0; k < graph.size(); k++) {
        if (graph.isPassive(k)) {
          uses.computeIfAbsent(graph.action()[k], action -> new Use(uses.size() + 1))
              .passiveAtoms
              .addOnce(atom);
        }
      }
    }
    capacity = new PassiveCapacity(uses.size() + 1);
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
    ProcessGraph graph = leaf.graph();
    int[] actions = new int[graph.size()];
    for (int k = 0; k < actions.length; k++) {
      Use use = uses.get(graph.action()[k]);
      actions[k] = use == null ? 0 : use.number;
      if (use != null && graph.passiveAt()[k] == ProcessGraph.ACTIVE) {
        use.activeAtoms.addOnce(atom);
        use.hasRate |= graph.rate()[k] > 0;
      }
    }
    double agents = 0;
    for (double population : leaf.initial()) {
      agents += population;
    }
    double[] still = new double[actions.length];
    capacity.add(
        agents,
        0,
        new PassiveCapacity.Transitions(
            graph.source(), actions, graph.rate(), still, graph::isPassive),
        0,
        actions.length);
  }

  private void findPartners(ExpandedTerm layout) {
    for (Use use : uses.values()) {
      use.partners = new int[use.passiveAtoms.size() + 1];
    }
    for (ExpandedTerm.Join join : layout.joins) {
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

  /** Whether an action that is passive in the atom has an active partner, if only at rate 0. */
  private boolean hasPartner(int atom, Symbol action) {
    Use use = Objects.requireNonNull(uses.get(action));
    return use.partners[use.passiveAtoms.rank(atom)] > 0;
  }

  /** The rate that replaces passive transition k of an atom. It is 0 if that never fires. */
  double rate(int atom, ProcessGraph graph, int k, boolean massAction) {
    Symbol action = graph.action()[k];
    double weight = graph.rate()[k];
    Use use = Objects.requireNonNull(uses.get(action));
    if (!hasPartner(atom, action)) {
      source.warn(
          graph.passiveAt()[k],
          "The passive action "
              + action
              + " has no active partner in any enclosing cooperation, so it never fires");
      return 0;
    }
    if (massAction || weight == 0) {
      return weight;
    }
    if (capacity.of(use.number) == 0 && use.hasRate) {
      source.warn(
          graph.passiveAt()[k],
          "No atom that performs "
              + action
              + " actively has agents, so under min this passive transition is dropped."
              + " It comes back if a parameter gives one some");
    }
    double rate = capacity.rate(use.number, weight);
    if (!Double.isFinite(rate)) {
      throw source.error(
          graph.passiveAt()[k],
          "The rate that replaces this passive one overflows. Rescale the rates and weights of "
              + action);
    }
    return rate;
  }

  /** Whether a transition could fire at other rates. A passive one needs a partner. */
  boolean keeps(int atom, ProcessGraph graph, int k) {
    return graph.isPassive(k)
        ? hasPartner(atom, graph.action()[k])
        : graph.passiveAt()[k] != ProcessGraph.FILLER;
  }
}
