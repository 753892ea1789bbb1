package dev.fepa.io;

import dev.fepa.io.Part.Leaf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Joins the members of a group into atoms. Members of a labelled group are one atom if they share a
 * state; members in bare braces always are. An atom's states start with those of its members.
 */
final class Group {
  private static final List<Object> SEQUENTIAL = List.of();

  /** Composite members share a state only if they are also composed in the same way. */
  private record Key(int shape, String name) {}

  private record Member(Key start, double population) {}

  /** A state, with the graph that first had it, and its node in a union-find forest. */
  private static final class State {
    final Graph graph;
    final int index;
    final int[] firstTransition;
    final State[] statesOfGraph;
    State parent = this;
    double population;
    int position = -1;

    State(Graph graph, int index, int[] firstTransition, State[] statesOfGraph) {
      this.graph = graph;
      this.index = index;
      this.firstTransition = firstTransition;
      this.statesOfGraph = statesOfGraph;
    }

    State root() {
      State node = this;
      while (!node.parent.equals(node)) {
        node.parent = node.parent.parent;
        node = node.parent;
      }
      return node;
    }
  }

  private final Syntax syntax;
  private final Derivation derivation;
  private final int node;
  private final List<Symbol> sequentialStarts = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final Map<List<Object>, Integer> shapes = new HashMap<>(Map.of(SEQUENTIAL, 0));
  private final Map<Key, State> states = new LinkedHashMap<>();

  Group(Syntax syntax, Derivation derivation, int node) {
    this.syntax = syntax;
    this.derivation = derivation;
    this.node = node;
  }

  /** Sequential members are derived together at the end, which keeps a long list linear. */
  void add(Symbol state, double population) {
    sequentialStarts.add(state);
    members.add(new Member(new Key(0, state.name), population));
  }

  void add(List<Object> shape, Graph graph, double population) {
    int number = shapes.computeIfAbsent(shape, s -> shapes.size());
    include(number, graph);
    members.add(new Member(new Key(number, graph.states[0]), population));
  }

  private void include(int shape, Graph graph) {
    int[] first = graph.firstTransitions();
    State[] all = new State[graph.states.length];
    for (int s = 0; s < all.length; s++) {
      State fresh = new State(graph, s, first, all);
      all[s] = states.computeIfAbsent(new Key(shape, graph.states[s]), key -> fresh);
    }
    for (int k = 0; k < graph.size(); k++) {
      all[graph.source[k]].root().parent = all[graph.target[k]].root();
    }
  }

  /** The atoms side by side, in the order of their first members. */
  Part build(String label) {
    include(0, derivation.from(sequentialStarts, syntax.at(node)));
    List<State> ordered = new ArrayList<>();
    for (Member member : members) {
      State start = Objects.requireNonNull(states.get(member.start()));
      start.population += member.population();
      if (Double.isInfinite(start.population)) {
        throw syntax.error(node, "The populations of this group add up to infinity. Rescale them");
      }
      ordered.add(start);
    }
    ordered.addAll(states.values());
    Map<State, List<State>> atoms = new LinkedHashMap<>();
    for (State state : ordered) {
      if (state.position < 0) {
        State root = label.isEmpty() ? ordered.get(0) : state.root();
        List<State> atom = atoms.computeIfAbsent(root, r -> new ArrayList<>());
        state.position = atom.size();
        atom.add(state);
      }
    }
    return atoms.values().stream()
        .map(atom -> leaf(atom, label))
        .reduce((left, right) -> Part.Pair.of(left, List.of(), right))
        .orElseThrow();
  }

  private static Part leaf(List<State> atom, String label) {
    String[] names = new String[atom.size()];
    double[] initial = new double[atom.size()];
    Graph.Builder joined = new Graph.Builder(atom.size());
    for (State state : atom) {
      Graph graph = state.graph;
      names[state.position] = graph.states[state.index];
      initial[state.position] = state.population;
      int end = state.firstTransition[state.index + 1];
      for (int k = state.firstTransition[state.index]; k < end; k++) {
        int target = state.statesOfGraph[graph.target[k]].position;
        joined.add(state.position, graph.action[k], graph.rate[k], graph.passiveAt[k], target);
      }
    }
    return Leaf.of(joined.build(names), initial, label, true);
  }
}
