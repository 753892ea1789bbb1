package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.replicas.ReplicaGroup;
import dev.fepa.io.internal.expand.Part.Leaf;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns the system equation into {@link Part}s, visiting each definition that it uses once. */
final class Composition {
  /** A count such as 0.1 * 30 is whole but for rounding. */
  private static final double WHOLE_TOLERANCE = 1e-12;

  private final Syntax syntax;
  private final ResolvedNames resolved;
  private final Derivation derivation;
  private final boolean keepsCounts;
  private final Map<Symbol, Integer> labels = new HashMap<>();

  /** Nodes to enter, and the complements of nodes whose operands are on {@link #parts}. */
  private final IntList pending = new IntList();

  /** What each symbol stands for, once it has been met. */
  private final Part[] known;

  private final Deque<Part> parts = new ArrayDeque<>();

  private Composition(ResolvedNames resolved, boolean keepsCounts) {
    this.keepsCounts = keepsCounts;
    syntax = resolved.syntax;
    this.resolved = resolved;
    derivation = new Derivation(resolved);
    known = new Part[syntax.symbols.size()];
  }

  /**
   * The atoms and cooperations of a file whose definitions are resolved, with every replica or with
   * one of each.
   */
  static ExpandedTerm of(ResolvedNames resolved, boolean keepsCounts) {
    Composition composition = new Composition(resolved, keepsCounts);
    return composition.expand(composition.system(), false, resolved.syntax.system);
  }

  private Part system() {
    pending.add(syntax.system);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      if (node >= 0) {
        enter(node);
      } else {
        Part part = leave(~node);
        part.size().check(syntax.source, syntax.at(~node));
        parts.push(part);
      }
    }
    return parts.pop();
  }

  private void enter(int node) {
    Symbol state = derivation.stateOf(node);
    Symbol name = syntax.kind(node) == NodeKind.NAME ? syntax.symbol(node) : state;
    if (state != null && syntax.fixed.get(node)) {
      ProcessGraph graph = derivation.from(List.of(state), syntax.at(node));
      parts.push(Leaf.of(graph.withFixed(BitSet.valueOf(new long[] {1})), 1, null, false));
    } else if (name != null && known[name.number] != null) {
      parts.push(known[name.number]);
    } else if (state != null) {
      parts.push(Leaf.of(derivation.from(List.of(state), syntax.at(node)), 1, null, false));
      known[state.number] = parts.getFirst();
    } else {
      pending.add(~node);
      scheduleOperands(node);
    }
  }

  private void scheduleOperands(int node) {
    switch (syntax.kind(node)) {
      case NAME -> pending.add(syntax.body(syntax.symbol(node)));
      case ARRAY, COOPERATING_ARRAY -> pending.add(syntax.left(node));
      case HIDING -> pending.add(syntax.right(node));
      case GROUP, ATOM -> {
        IntList members = membersBackwards(node);
        for (int i = 0; i < members.size(); i++) {
          if (derivation.stateOf(agentOf(members.get(i))) == null) {
            pending.add(agentOf(members.get(i)));
          }
        }
      }
      default -> {
        pending.add(syntax.right(node));
        pending.add(syntax.left(node));
      }
    }
  }

  private Part leave(int node) {
    NodeKind kind = syntax.kind(node);
    if (kind == NodeKind.GROUP || kind == NodeKind.ATOM) {
      return group(node);
    }
    Part last = parts.pop();
    return switch (kind) {
      case NAME -> {
        known[syntax.symbol(node).number] = last;
        yield last;
      }
      case HIDING ->
          syntax.actions(node).isEmpty() ? last : Part.Hidden.of(last, syntax.actions(node));
      case ARRAY -> last.isCounted() ? copies(last, List.of(), node) : population(last, node);
      case COOPERATING_ARRAY -> copies(last, syntax.actions(node), node);
      case WILDCARD -> Part.Pair.of(parts.pop(), null, last);
      default -> Part.Pair.of(parts.pop(), syntax.actions(node), last);
    };
  }

  private Part population(Part agent, int array) {
    ProcessGraph graph =
        agent instanceof Leaf leaf ? leaf.graph() : product(expand(agent, true, array), array);
    return Leaf.of(
        graph, resolved.expressions.population(array), resolved.formula(syntax.right(array)), true);
  }

  private ProcessGraph product(ExpandedTerm agent, int node) {
    return AgentProduct.of(agent, resolved, syntax.at(node));
  }

  private ExpandedTerm expand(Part part, boolean isOneAgent, int node) {
    return new PartExpansion(syntax, isOneAgent).of(part, syntax.at(node));
  }

  private Part copies(Part part, List<Symbol> actions, int array) {
    double given = resolved.expressions.population(array);
    double count = Math.rint(given);
    if (count < 1 || Math.abs(given - count) > WHOLE_TOLERANCE * count) {
      throw syntax.error(
          syntax.right(array),
          "This makes "
              + Spelling.number(given)
              + " replicas, each with states of its own. Give a whole number, at least 1");
    }
    Formula formula = resolved.formula(syntax.right(array));
    if (formula != null && resolved.formulas != null) {
      resolved.formulas.fix(formula);
    }
    if (keepsCounts) {
      return tally(part, count, actions, array);
    }
    Part.Size size = part.size().times(count).listing((count - 1) * actions.size());
    return count == 1 && part.isCounted()
        ? part
        : new Part.Copies(part, (int) count, actions, size);
  }

  /** Replicas that cooperate are the first and the rest, so that their cooperation is there. */
  private Part tally(Part part, double count, List<Symbol> actions, int array) {
    double most = actions.isEmpty() ? ReplicaGroup.MOST : Integer.MAX_VALUE;
    if (count > most) {
      throw syntax.error(
          syntax.right(array),
          String.format(
              Locale.ROOT,
              "This makes %s replicas. The most that can be counted here is %,.0f",
              Spelling.number(count),
              most));
    }
    return actions.isEmpty() || count == 1
        ? new Part.Tally(part, count, false, part.size())
        : Part.Pair.of(
            new Part.Tally(part, 1, false, part.size()),
            actions,
            new Part.Tally(part, count - 1, true, part.size()));
  }

  private Part group(int node) {
    String label = syntax.kind(node) == NodeKind.GROUP ? label(node) : "";
    IntList members = membersBackwards(node);
    Deque<Part> composites = new ArrayDeque<>();
    for (int i = 0; i < members.size(); i++) {
      if (derivation.stateOf(agentOf(members.get(i))) == null) {
        composites.push(parts.pop());
      }
    }
    GroupBuilder group = new GroupBuilder(syntax, derivation, node);
    while (!members.isEmpty()) {
      int member = members.removeLast();
      boolean isCounted = syntax.kind(member) == NodeKind.ARRAY;
      double population = isCounted ? resolved.expressions.population(member) : 1;
      Formula formula = isCounted ? resolved.formula(syntax.right(member)) : null;
      Symbol state = derivation.stateOf(agentOf(member));
      if (state != null) {
        group.add(state, population, formula, syntax.fixed.get(agentOf(member)));
      } else if (composites.getFirst().isCounted()) {
        throw syntax.error(
            member,
            "A member of a group is one process or cooperation with one count, but this has an"
                + " array or group inside. Separate members with '|', as in G{P[2] | Q[3]}");
      } else {
        ExpandedTerm agent = expand(composites.pop(), true, member);
        group.add(agent.shape(), product(agent, member), population, formula);
      }
    }
    return group.build(label);
  }

  private String label(int group) {
    Symbol label = syntax.symbol(group);
    Integer other = labels.put(label, group);
    if (other != null) {
      throw syntax.error(
          group,
          "The group label %s is used twice, here and on line %s. Rename one of them"
              .formatted(label, syntax.source.line(syntax.at(other))));
    }
    return label.name + ":";
  }

  private IntList membersBackwards(int group) {
    IntList members = new IntList();
    int node = syntax.right(group);
    for (; syntax.kind(node) == NodeKind.MEMBERS; node = syntax.left(node)) {
      members.add(syntax.right(node));
    }
    members.add(node);
    return members;
  }

  /** A member without its count. */
  private int agentOf(int member) {
    return syntax.kind(member) == NodeKind.ARRAY ? syntax.left(member) : member;
  }
}
