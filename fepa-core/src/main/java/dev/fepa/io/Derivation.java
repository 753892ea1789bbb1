package dev.fepa.io;

import dev.fepa.internal.collect.IntList;
import dev.fepa.io.Symbol.Sort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives the states and transitions of sequential processes. */
final class Derivation {
  private static final Comparator<Symbol> IN_FILE_ORDER = Comparator.comparingInt(name -> name.at);

  private final Syntax syntax;
  private final Budget budget;
  private final Arithmetic arithmetic;
  private final UnnamedStates unnamed;

  private final List<Symbol> states = new ArrayList<>();
  private final IntList pending = new IntList();

  /** The prefixes of the state that was found i-th are from entry i of the next up to i + 1. */
  private final IntList prefixes = new IntList();

  private final IntList firstPrefix = new IntList();

  Derivation(Syntax syntax, Budget budget) {
    this.syntax = syntax;
    this.budget = budget;
    this.arithmetic = new Arithmetic(syntax);
    this.unnamed = new UnnamedStates(syntax);
  }

  /** The state that an operand stands for, or null if it is a composition. */
  @Nullable Symbol stateOf(int node) {
    Kind kind = syntax.kind(node);
    if (kind == Kind.PREFIX || kind == Kind.PLUS) {
      return unnamed.of(node);
    }
    checkIsProcess(node);
    return kind == Kind.NAME && syntax.symbol(node).sort == Sort.SEQUENTIAL
        ? syntax.symbol(node)
        : null;
  }

  private void checkIsProcess(int node) {
    if (syntax.kind(node).isArithmetic()) {
      throw syntax.error(node, "This is a number, but a process is needed here. Name a process");
    }
    if (syntax.kind(node) == Kind.NAME && !syntax.symbol(node).isProcess()) {
      Symbol name = syntax.symbol(node);
      throw syntax.error(
          node,
          name.isDefined()
              ? name + " is a rate, but a process is needed here. Name a process"
              : name + " is not defined as a process. Add " + name + " = ...;");
    }
  }

  /**
   * All that the given states can reach. They come first, without repeats, and the others follow in
   * the order of their definitions.
   */
  Graph from(List<Symbol> starts, int at) {
    for (Symbol start : starts) {
      reach(start, at);
    }
    int given = states.size();
    firstPrefix.add(0);
    for (int i = 0; i < states.size(); i++) {
      unfold(states.get(i), at);
      firstPrefix.add(prefixes.size());
    }
    states.subList(given, states.size()).sort(IN_FILE_ORDER);
    Graph graph = build();
    for (Symbol state : states) {
      state.state = -1;
    }
    states.clear();
    prefixes.clear();
    firstPrefix.clear();
    return graph;
  }

  private void reach(Symbol state, int at) {
    if (state.state < 0) {
      budget.spendOnState(state.name.length(), at);
      state.state = states.size();
      states.add(state);
    }
  }

  /** Collects the prefixes of a state from left to right, through choices and names. */
  private void unfold(Symbol state, int at) {
    pushBody(state);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      budget.spend(Limit.STEPS, 1, at);
      if (syntax.kind(node) == Kind.PLUS) {
        pending.add(syntax.right(node));
        pending.add(syntax.left(node));
      } else if (syntax.kind(node) == Kind.PREFIX) {
        budget.spend(Limit.TRANSITIONS, 1, at);
        budget.spend(Limit.STEPS, syntax.left(node) - syntax.first(node), at);
        prefixes.add(node);
        reach(sequential(syntax.right(node), "after a prefix"), at);
      } else {
        pushBody(sequential(node, "in a choice"));
      }
    }
  }

  private void pushBody(Symbol process) {
    Limit.TRANSITIONS.check(process.width, syntax.source, process.at);
    if (process.isDefined()) {
      pending.add(process.body);
    }
  }

  private Symbol sequential(int node, String where) {
    Symbol state = stateOf(node);
    if (state == null) {
      String what = syntax.kind(node) == Kind.NAME ? syntax.symbol(node).toString() : "This";
      throw syntax.error(
          node,
          what
              + " is a cooperation, array or hiding, which cannot stand "
              + where
              + ". Move it to the system equation");
    }
    return state;
  }

  private Graph build() {
    String[] names = new String[states.size()];
    int[] position = new int[names.length];
    for (int s = 0; s < names.length; s++) {
      names[s] = states.get(s).name;
      position[states.get(s).state] = s;
    }
    Graph.Builder graph = new Graph.Builder(prefixes.size());
    for (int s = 0; s < names.length; s++) {
      int found = states.get(s).state;
      for (int k = firstPrefix.get(found); k < firstPrefix.get(found + 1); k++) {
        int prefix = prefixes.get(k);
        double rate = arithmetic.rate(prefix);
        int passiveAt = arithmetic.wasPassive() ? syntax.at(prefix) : Graph.ACTIVE;
        int target = position[sequential(syntax.right(prefix), "after a prefix").state];
        graph.add(s, syntax.symbol(prefix), rate, passiveAt, target);
      }
    }
    return graph.build(names);
  }
}
