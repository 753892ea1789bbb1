package dev.fepa.internal.model;

import dev.fepa.internal.collect.Indices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Atoms with some of their transitions left out. */
public final class Subgraphs {
  private Subgraphs() {}

  /** Each atom of the model without the transitions that can never fire. */
  public static List<AtomGraph> withoutBlocked(FlatModel model) {
    int[] side = new ActionTrees(model).sideOfTransition;
    return IntStream.range(0, model.atoms.length)
        .mapToObj(
            a ->
                of(
                    AtomGraph.of(model.atoms[a]),
                    k -> side[model.firstTransition[a] + k] != ActionTrees.BLOCKED))
        .toList();
  }

  /**
   * All the states, and the transitions that pass the test, which sees each once and in order. The
   * result is for another model, and forgets how the graph was declared.
   */
  public static AtomGraph of(AtomGraph graph, IntPredicate keepTransition) {
    int[] kept = IntStream.range(0, graph.rate.length).filter(keepTransition).toArray();
    if (kept.length == graph.rate.length) {
      return graph.isWhole() && !graph.hasFormulas() ? graph : graph.withRates(graph.rate);
    }
    BitSet passive = new BitSet(0);
    for (int k = 0; k < kept.length; k++) {
      passive.set(k, graph.passive.get(kept[k]));
    }
    return new AtomGraph(
        graph.states,
        graph.initial,
        Indices.select(graph.source, kept),
        Arrays.stream(kept).mapToObj(k -> graph.action[k]).toArray(String[]::new),
        Indices.select(graph.rate, kept),
        Indices.select(graph.target, kept),
        passive,
        graph.laws.select(kept),
        graph.fixed);
  }
}
