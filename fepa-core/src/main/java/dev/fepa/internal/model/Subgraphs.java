package dev.fepa.internal.model;

import java.util.List;
import java.util.function.IntPredicate;

/** Atoms with some of their transitions left out. */
public final class Subgraphs {
  private Subgraphs() {}

  public static List<AtomGraph> withoutBlocked(FlatModel model) {
    return ActionTrees.withoutBlocked(model);
  }

  public static AtomGraph of(AtomGraph graph, IntPredicate keepTransition) {
    return graph.keeping(keepTransition);
  }
}
