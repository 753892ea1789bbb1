package dev.fepa.io.internal.expand;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the members of a group into atoms. Members of a labelled group are one atom if they share a
 * state; members in bare braces always are. An atom's states start with those of its members.
 */
final class GroupBuilder {
  private static final List<Object> SEQUENTIAL = List.of();

  /** Composite members share a state only if they are also composed in the same way. */
  private record Key(int shape, String name) {}

  private record Member(Key start, double population, @Nullable Formula formula) {}

  /** A state, with the graph that first had it and the group's numbers for that graph's states. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record State(ProcessGraph graph, int index, int[] firstTransition, int[] numbers) {
    IntStream transitions() {
      return IntStream.range(firstTransition[index], firstTransition[index + 1]);
    }

    int target(int transition) {
      return numbers[graph.target()[transition]];
    }
  }

  private final Syntax syntax;
  private final Derivation derivation;
  private final int node;
  private final List<Symbol> sequentialStarts = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final Map<List<Object>, Integer> shapes = new HashMap<>(Map.of(SEQUENTIAL, 0));
  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<State> states = new ArrayList<>();
  private final Set<String> fixed = new HashSet<>();

  GroupBuilder(Syntax syntax, Derivation derivation, int node) {
    this.syntax = syntax;
    this.derivation = derivation;
    this.node = node;
  }

  /** Sequential members are derived together at the end, which keeps a long list linear. */
  void add(Symbol state, double population, @Nullable Formula formula, boolean isFixed) {
    if (isFixed) {
      fixed.add(state.name);
    }
    sequentialStarts.add(state);
    members.add(new Member(new Key(0, state.name), population, formula));
  }

  void add(List<Object> shape, ProcessGraph graph, double population, @Nullable Formula formula) {
    int number = shapes.computeIfAbsent(shape, s -> shapes.size());
    include(number, graph);
    members.add(new Member(new Key(number, graph.states()[0]), population, formula));
  }

  private void include(int shape, ProcessGraph graph) {
    int[] first = graph.firstTransitions();
    int[] all = new int[graph.states().length];
    for (int s = 0; s < all.length; s++) {
      all[s] = numbers.computeIfAbsent(new Key(shape, graph.states()[s]), key -> states.size());
      if (all[s] == states.size()) {
        states.add(new State(graph, s, first, all));
      }
    }
  }

  /** The atoms side by side, in the order of their first members. */
  Part build(String label) {
    include(0, derivation.from(sequentialStarts, syntax.at(node)));
    double[] population = new double[states.size()];
    Map<Integer, Formula> formulas = new HashMap<>();
    int[] starts = members.stream().map(Member::start).mapToInt(numbers::get).toArray();
    for (int m = 0; m < starts.length; m++) {
      Member member = members.get(m);
      Formula earlier = formulas.get(starts[m]);
      if (earlier != null || member.formula() != null) {
        Formula own = ModelFormulas.orNumber(member.formula(), member.population());
        Formula before = ModelFormulas.orNumber(earlier, population[starts[m]]);
        formulas.put(
            starts[m], before.equals(Formula.ZERO) ? own : Formula.sum(List.of(before, own)));
      }
      population[starts[m]] += member.population();
      if (Double.isInfinite(population[starts[m]])) {
        throw syntax.error(node, "The populations of this group add up to infinity. Rescale them");
      }
    }
    int[] atomOf = label.isEmpty() ? new int[population.length] : connected();
    int[] position = new int[population.length];
    Arrays.fill(position, -1);
    Map<Integer, IntList> atoms = new LinkedHashMap<>();
    for (int state : Ints.concat(starts, Indices.range(population.length))) {
      if (position[state] < 0) {
        IntList atom = atoms.computeIfAbsent(atomOf[state], least -> new IntList());
        position[state] = atom.size();
        atom.add(state);
      }
    }
    return atoms.values().stream()
        .map(IntList::toArray)
        .<Part>map(
            atom ->
                Part.Leaf.of(
                    graph(atom, position),
                    Indices.select(population, atom),
                    select(formulas, atom),
                    label,
                    true))
        .reduce((left, right) -> Part.Pair.of(left, List.of(), right))
        .orElseThrow();
  }

  private static Map<Integer, Formula> select(Map<Integer, Formula> formulas, int[] atom) {
    return IntStream.range(0, atom.length)
        .filter(s -> formulas.containsKey(atom[s]))
        .boxed()
        .collect(ImmutableMap.toImmutableMap(s -> s, s -> formulas.get(atom[s])));
  }

  private int[] connected() {
    DisjointSets sets = new DisjointSets(states.size());
    for (State state : states) {
      state.transitions().forEach(k -> sets.join(state.numbers[state.index], state.target(k)));
    }
    return sets.leastMembers();
  }

  private ProcessGraph graph(int[] atom, int[] position) {
    String[] names = new String[atom.length];
    int size = Arrays.stream(atom).map(s -> (int) states.get(s).transitions().count()).sum();
    ProcessGraph.Builder joined = new ProcessGraph.Builder(names, size);
    BitSet isFixed = new BitSet(0);
    for (int s = 0; s < atom.length; s++) {
      State state = states.get(atom[s]);
      names[s] = state.graph.states()[state.index];
      isFixed.set(s, fixed.contains(names[s]));
      int from = s;
      state
          .transitions()
          .forEach(k -> joined.copy(from, state.graph, k, position[state.target(k)]));
    }
    return joined.build().withFixed(isFixed);
  }
}
