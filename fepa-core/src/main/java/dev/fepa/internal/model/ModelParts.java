package dev.fepa.internal.model;

import dev.fepa.Model;
import dev.fepa.internal.Facades;
import dev.fepa.internal.parameter.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a model: its size, its replicas, and the <i>forms</i> that it keeps, at most
 * one of each class. An atom has its graph from the start. Others are worked out on first use.
 */
public final class ModelParts {
  /** A linked list, since a model has few forms but may have a million parts. */
  private record Form(Object value, @Nullable Form next) {}

  private volatile @Nullable Form forms;

  /** Written only before the model is handed out. */
  public volatile Settings<Model> settings = Settings.none();

  /** The number of states, with those of every replica. */
  public final double states;

  /** Null unless the model was declared as replicas of another. */
  public final @Nullable Replicas replicas;

  /** Whether it or a part of it was. */
  public final boolean hasReplicas;

  public final boolean hasNamedCount;

  /** Of an atom. */
  ModelParts(int states, Object graph) {
    forms = new Form(graph, null);
    this.states = states;
    replicas = null;
    hasReplicas = false;
    hasNamedCount = false;
  }

  /** Of a cooperation. */
  public ModelParts(ModelParts left, ModelParts right) {
    states = left.states + right.states;
    replicas = null;
    hasReplicas = left.hasReplicas || right.hasReplicas;
    hasNamedCount = left.hasNamedCount || right.hasNamedCount;
  }

  /** Of replicas. */
  public ModelParts(Replicas replicas) {
    ModelParts one = Facades.open(replicas.one());
    states = one.states * replicas.count();
    this.replicas = replicas;
    hasReplicas = true;
    hasNamedCount = one.hasNamedCount || !replicas.name().isEmpty();
  }

  /** The form of that class, if one is kept. */
  public <T> @Nullable T form(Class<T> type) {
    for (Form form = forms; form != null; form = form.next) {
      if (type.isInstance(form.value)) {
        return type.cast(form.value);
      }
    }
    return null;
  }

  /** Keeps a form and returns it, or else the equal one that a racing thread has kept. */
  public synchronized <T> T keep(Class<T> type, T form) {
    T kept = form(type);
    if (kept != null) {
      return kept;
    }
    forms = new Form(form, forms);
    return form;
  }
}
