package dev.fepa.internal.model;

import dev.fepa.internal.Facades;
import dev.fepa.internal.parameter.Settings;
import dev.fepa.internal.parameter.Variation;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a model: an atom's graph, and the forms that are worked out on first use.
 * Racing threads may each work one out; the results are equal and have final fields.
 */
public final class ModelParts {
  /** Null for a cooperation. */
  final @Nullable AtomGraph graph;

  @Nullable FlatModel flat;
  public @Nullable Variation variation;

  /** Written only before the model is handed out. */
  public volatile Settings settings = Settings.NONE;

  /** The number of states, with those of every replica. */
  public final double states;

  /** Null unless the model was declared as replicas of another. */
  public final @Nullable Replicas replicas;

  /** Whether it or a part of it was. */
  public final boolean hasReplicas;

  public final boolean hasNamedCount;

  ModelParts(AtomGraph graph) {
    this.graph = graph;
    states = graph.states.length;
    replicas = null;
    hasReplicas = false;
    hasNamedCount = false;
  }

  /** Of a cooperation. */
  public ModelParts(ModelParts left, ModelParts right) {
    graph = null;
    states = left.states + right.states;
    replicas = null;
    hasReplicas = left.hasReplicas || right.hasReplicas;
    hasNamedCount = left.hasNamedCount || right.hasNamedCount;
  }

  /** Of replicas. One replica of an atom is an atom. */
  public ModelParts(Replicas replicas) {
    ModelParts one = Facades.open(replicas.one());
    graph = replicas.count() == 1 ? one.graph : null;
    states = one.states * replicas.count();
    this.replicas = replicas;
    hasReplicas = true;
    hasNamedCount = one.hasNamedCount || !replicas.name().isEmpty();
  }
}
