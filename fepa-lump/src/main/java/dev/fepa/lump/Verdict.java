package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The answer of a check by {@link Lumpability} or {@link LabelEquivalence}: a {@link Yes} with the
 * bijections and the lumped system, or a {@link No} with its reason. A yes is always a proof. A no
 * says whether it is one.
 *
 * <p>In a test of your own, under any framework, one line is enough:
 *
 * <pre>{@code
 * Lumpability.of(model, Synchronisation.MIN).ordinary(blocks).assertHolds();
 * }</pre>
 */
public sealed interface Verdict {
  /** Whether this is a {@link Yes}. */
  boolean holds();

  /**
   * Returns this verdict if it is a {@link Yes}.
   *
   * @throws AssertionError with the {@link No#reason()} as its message, if it is not
   */
  Yes assertHolds();

  /** The definition holds. */
  final class Yes implements Verdict {
    private final String claim;
    private final Supplier<LumpedSystem> system;

    Yes(String claim, Supplier<Lumped> lumped) {
      this.claim = claim;
      system = Suppliers.memoize(() -> new LumpedSystem(lumped.get()));
    }

    @Override
    public boolean holds() {
      return true;
    }

    @Override
    public Yes assertHolds() {
      return this;
    }

    /**
     * The blocks and their bijections. For two label equivalent tuples, each block pairs the atoms
     * at one position, and every other atom is on its own.
     */
    public Partition partition() {
      return system.get().partition();
    }

    /**
     * The system that lumps the {@link #partition()} without error.
     *
     * @throws IllegalStateException for label equivalent tuples whose initial populations differ,
     *     since their trajectories then differ too
     */
    public LumpedSystem lumpedSystem() {
      checkState(
          system.get().isExact(),
          "%s, but their initial populations differ, so no lumping is exact. Make them equal, or"
              + " use Lumpability.nearest",
          claim);
      return system.get();
    }

    @Override
    public String toString() {
      return claim;
    }
  }

  /**
   * The check failed.
   *
   * @param condition the first condition that failed
   * @param atoms the two atoms for which it failed
   * @param action the action at fault, unless the condition is about no action
   * @param conclusive whether this disproves the definition. It is false where the check is
   *     sufficient but not necessary, and the definition may hold all the same
   * @param reason all of this in words
   */
  record No(
      Condition condition,
      List<String> atoms,
      Optional<String> action,
      boolean conclusive,
      String reason)
      implements Verdict {
    /** Copies the atoms. */
    public No {
      atoms = List.copyOf(atoms);
    }

    @Override
    public boolean holds() {
      return false;
    }

    @Override
    public Yes assertHolds() {
      throw new AssertionError(reason);
    }

    @Override
    public String toString() {
      return reason;
    }
  }

  /** What a check asks of two atoms, with the letter or numeral that the paper gives it. */
  enum Condition {
    /** Their tuples are equally long. */
    TUPLE_LENGTH,

    /** They have the same position in their tuples. */
    TUPLE_POSITION,

    /** They have equally many states, so that there is a bijection at all. */
    STATE_COUNT,

    /** Each state and its image have the same apparent rates: (d), and (iii) of OFL. */
    APPARENT_RATE,

    /** Each two states and their images have the same rates between them: (b), and (ii) of OFL. */
    SEMI_ISOMORPHISM,

    /** Synchronisation treats them alike: (a) and (c), and (i) of OFL. */
    COMPONENT_RATE,

    /** Each state and its image start with the same population, which EFL needs. */
    INITIAL_POPULATION
  }
}
