package dev.fepa.lump.internal.checks;

import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.internal.atoms.isomorphism.AtomPair;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Views of an atom that forget something, so that a semi-isomorphism compares only the rest. */
final class ForgetfulViews {
  /** What the transitions that a semi-isomorphism adds up have in common. */
  record Edge(int source, String action, int target) {}

  private ForgetfulViews() {}

  static boolean semiIsomorphic(AtomGraph left, AtomGraph right) {
    return new AtomPair(left, right).exact(false) != null;
  }

  /** Only the transitions of these actions. */
  static AtomGraph restricted(AtomGraph graph, Set<String> actions) {
    return graph.keeping(k -> actions.contains(graph.action[k]));
  }

  /** Each transition as a self-loop, which leaves the apparent rates. */
  static AtomGraph withoutTargets(AtomGraph graph) {
    return new AtomGraph(
        graph.states, graph.initial, graph.source, graph.action, graph.rate, graph.source);
  }

  /** Each edge once, with rate 1. */
  static AtomGraph withoutRates(AtomGraph graph) {
    Set<Edge> seen = new HashSet<>();
    AtomGraph edges =
        graph.keeping(k -> seen.add(new Edge(graph.source[k], graph.action[k], graph.target[k])));
    double[] ones = new double[edges.rate.length];
    Arrays.fill(ones, 1);
    return edges.withRates(ones);
  }

  /** Each initial population as its rank within the atom. */
  static AtomGraph withRankedPopulations(AtomGraph graph) {
    double[] levels = Arrays.stream(graph.initial).sorted().distinct().toArray();
    return graph.withInitial(
        Arrays.stream(graph.initial).map(agents -> Arrays.binarySearch(levels, agents)).toArray());
  }
}
