package dev.fepa.internal.model;

import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a model: an atom's graph, and the forms that are worked out on first use.
 * Racing threads may each work one out; the results are equal and have final fields.
 */
public final class ModelParts {
  /** Null for a cooperation. */
  final @Nullable AtomGraph graph;

  @Nullable FlatModel flat;
  public @Nullable ModelVariation variation;

  /** Written only before the model is handed out. */
  public volatile Settings settings = Settings.NONE;

  public ModelParts(@Nullable AtomGraph graph) {
    this.graph = graph;
  }
}
