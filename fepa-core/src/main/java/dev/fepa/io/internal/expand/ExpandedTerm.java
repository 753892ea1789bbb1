package dev.fepa.io.internal.expand;

import dev.fepa.internal.replicas.ReplicaGroup;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** An expanded composition: its atoms from left to right, and its cooperations in post-order. */
final class ExpandedTerm {
  /** Joins the atoms in [from, middle) to those in [middle, to). */
  record Join(int from, int middle, int to, List<Symbol> actions) {}

  /** Combines the results of the two sides of a cooperation. */
  interface Combiner<T> {
    T combine(T left, List<Symbol> actions, T right);
  }

  final List<Part.Leaf> atoms = new ArrayList<>();
  final List<Join> joins = new ArrayList<>();

  /** The replicas that were left as a count. */
  final List<ReplicaGroup> groups = new ArrayList<>();

  /** By hidden action: the hidings that lie within those replicas. */
  final Map<Symbol, Object> countedHidings = new HashMap<>();

  private final List<Object> hidings = new ArrayList<>();

  /** Folds the tree, asking for each atom once, from left to right. */
  <T> T fold(IntFunction<T> atom, Combiner<T> combiner) {
    Deque<T> results = new ArrayDeque<>();
    int next = 0;
    results.push(atom.apply(next++));
    for (Join join : joins) {
      while (next < join.to()) {
        results.push(atom.apply(next++));
      }
      T right = results.pop();
      results.push(combiner.combine(results.pop(), join.actions(), right));
    }
    return results.pop();
  }

  /** Equal for two agents that compose and hide in the same way, whatever states they start in. */
  List<Object> shape() {
    List<Object> shape = new ArrayList<>();
    for (Join join : joins) {
      Set<String> actions = join.actions().stream().map(a -> a.name).collect(Collectors.toSet());
      shape.add(List.of(join.from(), join.middle(), join.to(), actions));
    }
    shape.addAll(hidings);
    return shape;
  }

  /** Notes that the atoms from the given one up to the last so far are under a hiding. */
  void noteHiding(int from, List<Symbol> actions) {
    hidings.add(List.of(from, atoms.size(), Set.copyOf(actions)));
  }
}
