package dev.fepa;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Renaming;
import dev.fepa.internal.model.Walks;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Two models that perform the shared actions together and all others on their own: {@code left <L>
 * right}. Make one with {@link Model#par}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Cooperation extends Model {
  private final Model left;
  private final ImmutableSet<String> shared;
  private final Model right;

  Cooperation(Model left, ImmutableSet<String> shared, Model right) {
    super(new ModelParts(null));
    if (shared.contains("")) {
      Checks.name("", "an action");
    }
    this.left = left;
    this.shared = shared;
    this.right = Objects.requireNonNull(right, "The other model is null");
  }

  /** The side whose apparent rate is the first argument of ρ. */
  public Model left() {
    return left;
  }

  /** The cooperation set L, in the order given. */
  public Set<String> sharedActions() {
    return shared;
  }

  /** The side whose apparent rate is the second argument of ρ. */
  public Model right() {
    return right;
  }

  @Override
  public Model renamed(UnaryOperator<String> newName) {
    return Renaming.of(this, newName);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Cooperation that && postfix().equals(that.postfix()));
  }

  @Override
  public int hashCode() {
    return postfix().hashCode();
  }

  /** Atoms and cooperation sets in post-order, which determine the tree. */
  private List<Object> postfix() {
    return Walks.postOrder(this).stream()
        .<Object>map(node -> node instanceof Cooperation cooperation ? cooperation.shared : node)
        .toList();
  }
}
