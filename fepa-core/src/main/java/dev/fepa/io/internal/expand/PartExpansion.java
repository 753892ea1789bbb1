package dev.fepa.io.internal.expand;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.replicas.CountedHiding;
import dev.fepa.internal.replicas.ReplicaGroup;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.expand.Part.Leaf;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Expands a {@link Part} into an {@link ExpandedTerm}: makes copies, hides actions, fills in
 * wildcards.
 */
final class PartExpansion {
  private final Syntax syntax;
  private final boolean isOneAgent;
  private final ExpandedTerm layout = new ExpandedTerm();

  /** Parts to enter, and the steps that finish them once their operands are done. */
  private final Deque<Object> pending = new ArrayDeque<>();

  /** For each hidden action, its fresh symbols with the innermost on top. */
  private final Map<Symbol, Deque<Symbol>> hidden = new HashMap<>();

  /** The first atom of each finished operand. */
  private final IntList operands = new IntList();

  /** The actions that each finished operand under a wildcard performs. */
  private final Deque<Set<Symbol>> alphabets = new ArrayDeque<>();

  /** The actions under wildcards, less one that has only filled states with no transitions. */
  private final Set<Symbol> meant = new HashSet<>();

  private int openWildcards;

  /** The product of the open tallies. */
  private double counted = 1;

  PartExpansion(Syntax syntax, boolean isOneAgent) {
    this.syntax = syntax;
    this.isOneAgent = isOneAgent;
  }

  ExpandedTerm of(Part root, int at) {
    Part.Size size = root.size();
    syntax.source.spend(
        Limit.STEPS, (long) (size.states() + size.transitions() + size.listedActions()), at);
    pending.push(root);
    while (!pending.isEmpty()) {
      Checks.notInterrupted();
      step(pending.pop());
    }
    return layout;
  }

  private void step(Object next) {
    if (next instanceof Leaf leaf) {
      add(leaf);
    } else if (next instanceof Part.Pair pair) {
      openWildcards += pair.actions() == null ? 1 : 0;
      enter(pair.right(), () -> join(pair.actions()));
      pending.push(pair.left());
    } else if (next instanceof Part.Copies copies) {
      Runnable joining = () -> join(copies.actions());
      for (int copy = 1; copy < copies.count(); copy++) {
        enter(copies.inner(), joining);
      }
      pending.push(copies.inner());
    } else if (next instanceof Part.Tally tally) {
      tally(tally);
    } else if (next instanceof Part.Hidden hiding) {
      hide(hiding);
    } else {
      ((Runnable) next).run();
    }
  }

  /** Schedules a part, and then a step, before all that is pending. */
  private void enter(Part part, Runnable then) {
    pending.push(then);
    pending.push(part);
  }

  private void tally(Part.Tally tally) {
    int from = layout.atoms.size();
    double outside = counted;
    counted *= tally.count();
    enter(
        tally.inner(),
        () -> {
          counted = outside;
          layout.groups.add(
              new ReplicaGroup(from, layout.atoms.size(), tally.count(), tally.cooperates()));
        });
  }

  private void hide(Part.Hidden hiding) {
    for (Symbol action : hiding.actions()) {
      Deque<Symbol> fresh = freshSymbols(action);
      fresh.push(syntax.symbols.hidden(action, isOneAgent ? 0 : fresh.size() + 1));
      if (counted > 1) {
        layout.countedHidings.put(fresh.getFirst(), new CountedHiding(fresh.getFirst(), counted));
      }
    }
    int from = layout.atoms.size();
    enter(
        hiding.inner(),
        () -> {
          hiding.actions().forEach(action -> freshSymbols(action).pop());
          if (isOneAgent) {
            layout.noteHiding(from, hiding.actions());
          }
        });
  }

  private Deque<Symbol> freshSymbols(Symbol action) {
    return hidden.computeIfAbsent(action, a -> new ArrayDeque<>(1));
  }

  /** What an action is called under the hidings that are open. */
  private Symbol current(Symbol action) {
    Deque<Symbol> fresh = hidden.get(action);
    return fresh == null || fresh.isEmpty() ? action : fresh.getFirst();
  }

  private void add(Leaf leaf) {
    Symbol[] actions = leaf.graph().action();
    operands.add(layout.atoms.size());
    layout.atoms.add(hidden.isEmpty() ? leaf : renamed(leaf));
    if (openWildcards > 0) {
      Set<Symbol> alphabet = new LinkedHashSet<>();
      for (int k = 0; k < actions.length; k++) {
        if (!actions[k].isHidden()) {
          alphabet.add(current(actions[k]));
          if (leaf.graph().passiveAt()[k] != ProcessGraph.FILLER) {
            meant.add(current(actions[k]));
          }
        }
      }
      alphabets.push(alphabet);
    }
  }

  private Leaf renamed(Leaf leaf) {
    Symbol[] actions = leaf.graph().action().clone();
    for (int k = 0; k < actions.length; k++) {
      actions[k] = current(actions[k]);
    }
    ProcessGraph graph = leaf.graph().withActions(actions);
    return new Leaf(
        graph, leaf.initial(), leaf.formulas(), leaf.label(), leaf.size(), leaf.isCounted());
  }

  /** Joins the last two operands. The actions are null for {@code <*>}. */
  private void join(@Nullable List<Symbol> listed) {
    List<Symbol> actions = openWildcards > 0 ? mergeAlphabets() : List.of();
    if (listed != null) {
      actions = hidden.isEmpty() ? listed : listed.stream().map(this::current).toList();
    } else if (--openWildcards == 0) {
      alphabets.pop();
    }
    int middle = operands.removeLast();
    layout.joins.add(new ExpandedTerm.Join(operands.last(), middle, layout.atoms.size(), actions));
  }

  /** Moves the smaller of the last two into the larger, and returns what they had in common. */
  private List<Symbol> mergeAlphabets() {
    Set<Symbol> right = alphabets.pop();
    Set<Symbol> left = alphabets.pop();
    boolean leftIsLarger = left.size() > right.size();
    Set<Symbol> larger = leftIsLarger ? left : right;
    List<Symbol> common = new ArrayList<>();
    for (Symbol action : leftIsLarger ? right : left) {
      if (!larger.add(action) && meant.contains(action)) {
        common.add(action);
      }
    }
    alphabets.push(larger);
    return common;
  }
}
