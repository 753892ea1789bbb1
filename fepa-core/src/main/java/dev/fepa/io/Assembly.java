package dev.fepa.io;

import com.google.common.collect.ImmutableSet;
import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.AtomGraph;
import java.util.BitSet;
import java.util.List;

/** Makes the {@link Model} of a {@link Layout}, with a name of its own for every state. */
final class Assembly {
  private final Layout layout;
  private final Symbols symbols;
  private final PassiveRates passiveRates;
  private final String[][] names;

  Assembly(Layout layout, Syntax syntax) {
    this.layout = layout;
    symbols = syntax.symbols;
    passiveRates = new PassiveRates(layout, syntax.source);
    names = new String[layout.atoms.size()][];
    for (int atom = 0; atom < names.length; atom++) {
      Checks.notInterrupted();
      Part.Leaf leaf = layout.atoms.get(atom);
      names[atom] = leaf.graph().states.clone();
      for (int s = 0; s < names[atom].length; s++) {
        names[atom][s] = claim(leaf.label().concat(names[atom][s]));
      }
    }
  }

  boolean hasPassiveRates() {
    return passiveRates.exist();
  }

  /** P for the first state that asks, then P#2 and so on, passing over names that are taken. */
  private String claim(String name) {
    Symbol wanted = symbols.of(name);
    if (++wanted.copies == 1) {
      return wanted.name;
    }
    Symbol copy = symbols.of(name + "#" + wanted.copies);
    while (copy.isDefined() || copy.copies > 0) {
      copy = symbols.of(name + "#" + ++wanted.copies);
    }
    copy.copies = 1;
    return copy.name;
  }

  Model model(boolean massAction) {
    return layout.<Model>fold(
        atom -> new Atom(graph(atom, massAction)),
        (left, actions, right) -> left.par(right, namesOf(actions)));
  }

  private static ImmutableSet<String> namesOf(List<Symbol> actions) {
    if (actions.isEmpty()) {
      return ImmutableSet.of();
    }
    ImmutableSet.Builder<String> names = ImmutableSet.builderWithExpectedSize(actions.size());
    for (Symbol action : actions) {
      names.add(action.name);
    }
    return names.build();
  }

  private AtomGraph graph(int atom, boolean massAction) {
    Part.Leaf leaf = layout.atoms.get(atom);
    BitSet scaled = new BitSet(0);
    Graph graph =
        isFinal(leaf.graph()) ? leaf.graph() : activated(atom, leaf.graph(), massAction, scaled);
    String[] actions = new String[graph.size()];
    for (int k = 0; k < actions.length; k++) {
      actions[k] = graph.action[k].name;
    }
    return new AtomGraph(
        names[atom], leaf.initial(), graph.source, actions, graph.rate, graph.target, scaled);
  }

  private static boolean isFinal(Graph graph) {
    for (int k = 0; k < graph.size(); k++) {
      if (graph.rate[k] == 0 || graph.isPassive(k)) {
        return false;
      }
    }
    return true;
  }

  /** The graph with its passive rates replaced, and without the transitions that never fire. */
  private Graph activated(int atom, Graph graph, boolean massAction, BitSet scaled) {
    Graph.Builder result = new Graph.Builder(graph.size());
    for (int k = 0, kept = 0; k < graph.size(); k++) {
      double rate =
          graph.isPassive(k) ? passiveRates.rate(atom, graph, k, massAction) : graph.rate[k];
      if (rate > 0) {
        scaled.set(kept++, graph.isPassive(k) && !massAction);
        result.add(graph.source[k], graph.action[k], rate, Graph.ACTIVE, graph.target[k]);
      }
    }
    return result.build(graph.states);
  }
}
