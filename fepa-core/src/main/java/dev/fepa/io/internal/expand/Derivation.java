package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.PepaSpelling;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives the states and transitions of sequential processes. */
final class Derivation {
  private final Syntax syntax;
  private final ResolvedNames resolved;
  private final UnnamedStates unnamed;

  /** For each symbol, its place in the order in which states were found, or −1. */
  private final int[] found;

  private final List<Symbol> states = new ArrayList<>();
  private final IntList pending = new IntList();

  /** The prefixes of the state that was found i-th are from entry i of the next up to i + 1. */
  private final IntList prefixes = new IntList();

  private final IntList firstPrefix = new IntList();

  Derivation(ResolvedNames resolved) {
    this.syntax = resolved.syntax;
    this.resolved = resolved;
    this.unnamed = new UnnamedStates(syntax);
    found = new int[syntax.symbols.size()];
    Arrays.fill(found, -1);
  }

  /** The state that an operand stands for, or null if it is a composition. */
  @Nullable Symbol stateOf(int node) {
    NodeKind kind = syntax.kind(node);
    if (kind == NodeKind.PREFIX || kind == NodeKind.PLUS) {
      return unnamed.of(node);
    }
    checkIsProcess(node);
    return kind == NodeKind.NAME && resolved.sort(syntax.symbol(node)) == Sort.SEQUENTIAL
        ? syntax.symbol(node)
        : null;
  }

  private void checkIsProcess(int node) {
    if (syntax.kind(node).isArithmetic()) {
      throw syntax.error(node, "This is a number, but a process is needed here. Name a process");
    }
    if (syntax.kind(node) == NodeKind.NAME && !resolved.isProcess(syntax.symbol(node))) {
      Symbol name = syntax.symbol(node);
      throw syntax.error(
          node,
          syntax.isDefined(name)
              ? name + " is a rate, but a process is needed here. Name a process"
              : name + " is not defined as a process. Add " + name + " = ...;");
    }
  }

  /**
   * All that the given states can reach. They come first, without repeats, and the others follow in
   * the order of their definitions.
   */
  ProcessGraph from(List<Symbol> starts, int at) {
    for (Symbol start : starts) {
      reach(start, at);
    }
    int given = states.size();
    firstPrefix.add(0);
    for (int i = 0; i < states.size(); i++) {
      unfold(states.get(i), at);
      firstPrefix.add(prefixes.size());
    }
    if (states.size() - given > 1) {
      states.subList(given, states.size()).sort(Comparator.comparingInt(syntax::at));
    }
    ProcessGraph graph = build();
    for (Symbol state : states) {
      found[state.number] = -1;
    }
    states.clear();
    prefixes.clear();
    firstPrefix.clear();
    return graph;
  }

  private void reach(Symbol state, int at) {
    if (found[state.number] < 0) {
      syntax.source.spendOnState(state.name.length(), at);
      found[state.number] = states.size();
      states.add(state);
    }
  }

  /** Collects the prefixes of a state from left to right, through choices and names. */
  private void unfold(Symbol state, int at) {
    pushBody(state);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      syntax.source.spend(Limit.STEPS, 1, at);
      if (syntax.kind(node) == NodeKind.PLUS) {
        pending.add(syntax.right(node));
        pending.add(syntax.left(node));
      } else if (syntax.kind(node) == NodeKind.PREFIX) {
        syntax.source.spend(Limit.TRANSITIONS, 1, at);
        syntax.source.spend(Limit.STEPS, syntax.left(node) - syntax.first(node), at);
        prefixes.add(node);
        reach(sequential(syntax.right(node), "after a prefix"), at);
      } else {
        pushBody(sequential(node, "in a choice"));
      }
    }
  }

  private void pushBody(Symbol process) {
    syntax.source.check(Limit.TRANSITIONS, resolved.width(process), syntax.at(process));
    if (syntax.isDefined(process)) {
      pending.add(syntax.body(process));
    }
  }

  private Symbol sequential(int node, String where) {
    if (syntax.fixed.get(node)) {
      throw syntax.error(
          node, "$ cannot stand " + where + ". Fix the state in the system equation");
    }
    Symbol state = stateOf(node);
    if (state == null) {
      String what = syntax.kind(node) == NodeKind.NAME ? syntax.symbol(node).toString() : "This";
      throw syntax.error(
          node,
          what
              + " is a cooperation, array or hiding, which cannot stand "
              + where
              + ". Move it to the system equation");
    }
    return state;
  }

  private boolean isFiller(int prefix, Symbol state) {
    return syntax.body(state) == prefix
        && syntax.kind(syntax.left(prefix)) == NodeKind.NUMBER
        && syntax.symbol(prefix).name.equals(PepaSpelling.FILLER);
  }

  private ProcessGraph build() {
    String[] names = new String[states.size()];
    int[] position = new int[names.length];
    for (int s = 0; s < names.length; s++) {
      names[s] = states.get(s).name;
      position[found[states.get(s).number]] = s;
    }
    ProcessGraph.Builder graph = new ProcessGraph.Builder(names, prefixes.size());
    for (int s = 0; s < names.length; s++) {
      int i = found[states.get(s).number];
      for (int k = firstPrefix.get(i); k < firstPrefix.get(i + 1); k++) {
        int prefix = prefixes.get(k);
        Expressions expressions = resolved.expressions;
        Factors law = expressions.factors(syntax.left(prefix));
        double rate = expressions.rate(prefix, law);
        int passiveAt = expressions.wasPassive() ? syntax.at(prefix) : ProcessGraph.ACTIVE;
        int target = position[found[sequential(syntax.right(prefix), "after a prefix").number]];
        if (rate == 0 && target == s && isFiller(prefix, states.get(s))) {
          passiveAt = ProcessGraph.FILLER;
        }
        Formula formula =
            law == null ? resolved.formula(syntax.left(prefix)) : resolved.formula(law.constant());
        graph.add(s, syntax.symbol(prefix), rate, formula, passiveAt, target);
        if (law != null) {
          syntax.source.spend(Limit.STEPS, law.varying().length(), syntax.at(prefix));
          graph.modulate(resolved.modulator(law.varying()));
        }
      }
    }
    return graph.build();
  }
}
