package dev.fepa.lump;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Atom;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.internal.atoms.isomorphism.AtomPair;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A bijection σ between the states of two atoms that keeps their rates, exactly or to within ε.
 *
 * <p>For each action and each two states P and P′, take the total rate from P to P′, which is 0 if
 * there is no such transition. σ is an <i>ε-semi-isomorphism</i> if that total differs by at most ε
 * from the total from σ(P) to σ(P′), and a <i>semi-isomorphism</i> if ε is 0. Differences of a few
 * ulps are rounding, and count as none. Populations play no part, and σ need not take the first
 * state to the first state.
 *
 * <pre>{@code
 * SemiIsomorphism sigma = SemiIsomorphism.closest(fastClient, slowClient).orElseThrow();
 * sigma.bijection();   // {Fast=Slow, FastThinking=SlowThinking}
 * sigma.epsilon();     // 0.25
 * }</pre>
 *
 * <p>Every search stops with a {@link java.util.concurrent.CancellationException} if its thread is
 * interrupted.
 */
public final class SemiIsomorphism {
  private final ImmutableMap<String, String> bijection;
  private final double epsilon;

  private SemiIsomorphism(ImmutableMap<String, String> bijection, double epsilon) {
    this.bijection = bijection;
    this.epsilon = epsilon;
  }

  /**
   * A semi-isomorphism, if there is one. The search is by colour refinement with individualisation,
   * and takes near-linear time on all but highly regular graphs.
   */
  public static Optional<SemiIsomorphism> find(Atom from, Atom to) {
    AtomPair pair = new AtomPair(AtomGraph.of(from), AtomGraph.of(to));
    return named(from, to, pair, pair.exact(false));
  }

  /**
   * An ε-semi-isomorphism, if there is one. It need not be the {@link #closest}, whose remarks on
   * cost apply here too.
   *
   * @throws IllegalArgumentException if ε is negative or not finite, or if the atoms have more than
   *     1,000 states and refinement alone does not settle the question
   */
  public static Optional<SemiIsomorphism> within(Atom from, Atom to, double epsilon) {
    AtomPair pair = new AtomPair(AtomGraph.of(from), AtomGraph.of(to));
    return named(from, to, pair, pair.within(Checks.nonNegative(epsilon, "epsilon")));
  }

  /**
   * The bijection with the least ε. It is empty only if the numbers of states differ.
   *
   * <p>The problem is NP-hard. The search is quick when one bijection stands out, and nearly always
   * for sparse atoms of dozens of states. It can take exponential time when very many bijections
   * are about equally good, as for dense atoms with unrelated rates. To ask only whether two atoms
   * are alike, use {@link #within} with a small ε.
   *
   * @throws IllegalArgumentException if the atoms have more than 1,000 states and are not
   *     semi-isomorphic
   */
  public static Optional<SemiIsomorphism> closest(Atom from, Atom to) {
    AtomPair pair = new AtomPair(AtomGraph.of(from), AtomGraph.of(to));
    return named(from, to, pair, pair.closest(false));
  }

  private static Optional<SemiIsomorphism> named(
      Atom from, Atom to, AtomPair pair, int @Nullable [] image) {
    if (image == null) {
      return Optional.empty();
    }
    ImmutableMap.Builder<String, String> sigma = ImmutableMap.builder();
    for (int s = 0; s < image.length; s++) {
      sigma.put(AtomGraph.of(from).states[s], AtomGraph.of(to).states[image[s]]);
    }
    return Optional.of(new SemiIsomorphism(sigma.buildOrThrow(), pair.distance(image)));
  }

  /** σ, in the order of the first atom's states. */
  public Map<String, String> bijection() {
    return bijection;
  }

  /** The least ε for which this σ is an ε-semi-isomorphism. */
  public double epsilon() {
    return epsilon;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SemiIsomorphism that
        && bijection.equals(that.bijection)
        && epsilon == that.epsilon;
  }

  @Override
  public int hashCode() {
    return Objects.hash(bijection, epsilon);
  }

  @Override
  public String toString() {
    return epsilon == 0 ? bijection.toString() : bijection + " within " + epsilon;
  }
}
