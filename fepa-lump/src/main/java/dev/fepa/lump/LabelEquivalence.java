package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.internal.checks.CheckedModel;
import dev.fepa.lump.internal.checks.TuplePartition;
import java.util.Collection;
import java.util.List;

/**
 * The paper's label equivalence ∼ on a tuple partition of a model's atoms, and its projection ≈ on
 * the atoms. Two tuples are label equivalent if exchanging them, position by position and state by
 * state, changes no rate of the model at any population. It is immutable.
 *
 * <pre>{@code
 * // ((P1 <a> R1) || (P2 <a> R2)) <a> Q
 * LabelEquivalence labels =
 *     LabelEquivalence.of(model, rho, List.of(List.of("P1", "R1"), List.of("P2", "R2")));
 * labels.projected("R1", "R2").assertHolds();
 * labels.quotient();   // [[P1, P2], [R1, R2], [Q]]
 * }</pre>
 *
 * <p>Label equivalence is sufficient for EFL (Theorem 1) but not necessary, so a no here does not
 * rule EFL out: ask {@link Lumpability#exact}. As to label equivalence itself, every no is {@link
 * Verdict.No#conclusive()} under min and mass action. Under a ρ of your own, a no that depends on ρ
 * is not.
 *
 * <p>Initial populations and blocked transitions play no part. Condition (d) compares the apparent
 * rates of every state and its image, where the paper compares only those of the first states.
 */
public final class LabelEquivalence {
  private final TuplePartition tuples;

  private LabelEquivalence(TuplePartition tuples) {
    this.tuples = tuples;
  }

  /**
   * The relation on these tuples. Each atom is named by its first state, and one that is left out
   * is a tuple of its own.
   *
   * @throws IllegalArgumentException if a tuple is empty, or an atom is unknown or named twice
   */
  public static LabelEquivalence of(
      Model model, Synchronisation synchronisation, Collection<? extends List<String>> tuples) {
    return new LabelEquivalence(
        new TuplePartition(new CheckedModel(model, synchronisation), tuples));
  }

  /**
   * Whether two tuples are label equivalent. The cost depends on the tuples, not on the model.
   *
   * @throws IllegalArgumentException if either is not one of the tuples
   */
  public Verdict between(List<String> first, List<String> second) {
    return verdict(tupleNumber(first), tupleNumber(second));
  }

  /**
   * Whether two atoms are projected label equivalent: they have one position in tuples that are
   * label equivalent. A yes carries the bijections of the whole tuples.
   *
   * @throws IllegalArgumentException if an atom is unknown
   */
  public Verdict projected(String first, String second) {
    Verdict.No refusal = tuples.positionRefusal(first, second);
    return refusal != null ? refusal : verdict(tuples.tupleOf(first), tuples.tupleOf(second));
  }

  /**
   * The paper's G(M)/≈: the classes of projected label equivalent atoms, in the model's order. It
   * is exactly fluid lumpable, so {@link Lumpability#exact} accepts it if the initial populations
   * match. Each tuple is compared with one tuple of each class whose atoms are semi-isomorphic to
   * its own.
   */
  public List<List<String>> quotient() {
    return tuples.quotient();
  }

  private Verdict verdict(int first, int second) {
    Verdict.No refusal = tuples.refusal(first, second);
    if (refusal != null) {
      return refusal;
    }
    String claim = tuples.names(first) + " and " + tuples.names(second) + " are label equivalent";
    return new Verdict.Yes(claim, () -> tuples.lumped(first, second));
  }

  private int tupleNumber(List<String> tuple) {
    checkArgument(!tuple.isEmpty(), "A tuple must not be empty");
    int number = tuples.tupleOf(tuple.get(0));
    checkArgument(
        tuples.names(number).equals(tuple),
        "%s is not one of the tuples. That of %s is %s",
        tuple,
        tuple.get(0),
        tuples.names(number));
    return number;
  }
}
