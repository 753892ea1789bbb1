package dev.fepa;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Renaming;
import dev.fepa.internal.model.Replicas;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.replicas.ReplicaCopies;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Two models that perform the shared actions together and all others on their own: {@code left <L>
 * right}. Make one with {@link Model#par}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Cooperation extends Model {
  private record Sides(Model left, ImmutableSet<String> shared, Model right)
      implements Supplier<Sides> {
    @Override
    public Sides get() {
      return this;
    }
  }

  private final Supplier<Sides> sides;

  Cooperation(Model left, ImmutableSet<String> shared, Model right) {
    super(
        new ModelParts(
            left.inside(), Objects.requireNonNull(right, "The other model is null").inside()));
    if (shared.contains("")) {
      Checks.name("", "an action");
    }
    sides = new Sides(left, shared, right);
  }

  /** The replicas are made when something first looks at the sides. */
  Cooperation(Replicas replicas) {
    super(new ModelParts(replicas));
    sides = Suppliers.memoize(() -> ((Cooperation) ReplicaCopies.of(replicas)).sides.get());
  }

  /** The side whose apparent rate is the first argument of ρ. */
  public Model left() {
    return sides.get().left;
  }

  /** The cooperation set L, in the order given. */
  public Set<String> sharedActions() {
    return sides.get().shared;
  }

  /** The side whose apparent rate is the second argument of ρ. */
  public Model right() {
    return sides.get().right;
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
        .<Object>map(
            node -> node instanceof Cooperation cooperation ? cooperation.sharedActions() : node)
        .toList();
  }
}
