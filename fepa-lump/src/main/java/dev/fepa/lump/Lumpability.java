package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.internal.checks.BlockCheck;
import dev.fepa.lump.internal.checks.CheckedModel;
import dev.fepa.lump.internal.checks.CombinedLumpings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * Checks the partitions that you propose, where {@link Lumping} finds its own. It also merges and
 * composes lumpings. It is immutable, and one instance serves for any number of checks.
 *
 * <pre>{@code
 * Verdict verdict = Lumpability.of(model, Synchronisation.MIN).ordinary(List.of(List.of("P1", "P2")));
 * if (verdict instanceof Verdict.Yes yes) {
 *   yes.lumpedSystem().solve(100);
 * }
 * }</pre>
 *
 * <p>A partition is a collection of blocks, and a block a collection of atoms, each named by its
 * first state. An atom that is left out is a block of its own. An empty block, an unknown atom and
 * an atom that is named twice are each an {@link IllegalArgumentException}.
 *
 * <p>Blocked transitions play no part, and numbers that differ only by rounding count as equal. A
 * check costs one search for a {@link SemiIsomorphism} for each atom, and one pass over the model.
 */
public final class Lumpability {
  private final CheckedModel subject;

  private Lumpability(CheckedModel subject) {
    this.subject = subject;
  }

  /** The checks for this model under this ρ. */
  public static Lumpability of(Model model, Synchronisation synchronisation) {
    return new Lumpability(new CheckedModel(model, synchronisation));
  }

  /**
   * Whether the partition is ordinarily fluid lumpable (OFL): the atoms of each block are
   * semi-isomorphic, and meet the same partners on every action.
   *
   * <p>Under min and mass action that is necessary as well as sufficient. A ρ of your own may obey
   * laws that it does not declare, so a no that depends on ρ is not {@link
   * Verdict.No#conclusive()}.
   */
  public Verdict ordinary(Collection<? extends Collection<String>> blocks) {
    return verdict(LumpingKind.OFL, blocks, "The partition is ordinarily fluid lumpable");
  }

  /**
   * Whether the partition is exactly fluid lumpable (EFL), by bijections that keep the model's
   * initial populations: the atoms of each block are semi-isomorphic, and on every action their
   * partners are alike block for block. That holds for every partition that {@link
   * LabelEquivalence} induces and every merge of such partitions, given equal populations.
   *
   * <p>The check is sufficient but not necessary. Atoms that differ only in the name of an unshared
   * action, say, have equal trajectories too, which {@link Lumping#backward()} finds. So a no is
   * {@link Verdict.No#conclusive()} only if the numbers of states differ.
   */
  public Verdict exact(Collection<? extends Collection<String>> blocks) {
    return verdict(LumpingKind.EFL, blocks, "The partition is exactly fluid lumpable");
  }

  private Verdict verdict(
      LumpingKind kind, Collection<? extends Collection<String>> blocks, String claim) {
    BlockCheck check = new BlockCheck(subject, kind, blocks, /* perturb= */ false);
    Verdict.No refusal = check.refusal();
    return refusal != null ? refusal : new Verdict.Yes(claim, check::lumped);
  }

  /**
   * The lumping of the nearest model in which the partition is lumpable. That model, the paper's
   * M(ζ), is the result's {@link LumpedSystem#perturbedModel()}, and its distance is {@link
   * LumpedSystem#epsilon} and {@link LumpedSystem#delta}.
   *
   * <p>Each atom is matched to the first of its block by the bijection with the least ε among those
   * that keep the transitions. Matching rates then move to the value that is nearest to them all:
   * their median in the 1-norm, their mean in the 2-norm, and the middle of their range in the
   * ∞-norm. Transitions with one source, action and target count as one, and keep their
   * proportions. Under EFL matching populations move likewise, with each atom counted once.
   *
   * @param kind OFL or EFL
   * @param centre whether a rate counts once for each atom, or once for each agent of the atom
   * @throws IllegalArgumentException if the check fails whatever the rates and populations, with
   *     the reason. A perturbation cannot add or remove a transition
   */
  public LumpedSystem nearest(
      LumpingKind kind, Collection<? extends Collection<String>> blocks, Centre centre, Norm norm) {
    checkArgument(mergesAtoms(kind), "A nearest model is defined for OFL and EFL, not %s", kind);
    BlockCheck check = new BlockCheck(subject, kind, blocks, /* perturb= */ true);
    return new LumpedSystem(
        check.nearest(Objects.requireNonNull(centre), Objects.requireNonNull(norm)));
  }

  /**
   * Merges two EFL lumpings of one model (Theorem 3): atoms share a block if a chain of blocks of
   * the two leads from one to the other.
   *
   * @throws IllegalArgumentException unless both are EFL, exact, and of one model under one ρ
   */
  public static LumpedSystem merge(LumpedSystem first, LumpedSystem second) {
    for (LumpedSystem system : List.of(first, second)) {
      checkArgument(
          system.kind() == LumpingKind.EFL, "Only EFL lumpings merge, not %s", system.kind());
      checkArgument(
          system.isExact(),
          "Only exact lumpings merge, since two perturbations are two models. Give the merged"
              + " blocks to nearest(...)");
    }
    checkArgument(
        first.originalModel().equals(second.originalModel()),
        "Only lumpings of one model merge. For two models use compose(...)");
    checkOneSynchronisation(first, second);
    return new LumpedSystem(CombinedLumpings.merge(first.lumped(), second.lumped()));
  }

  /**
   * A lumping of {@code left <actions> right}, from lumpings of the two models.
   *
   * <p>OFL and EFL are congruences, exact or within ε (Theorems 1, 5 and 9). So nothing is
   * searched: blocks, bijections and perturbations stay as they are, except that a transition that
   * the cooperation blocks keeps its original rate. Forward and backward equivalence are not, since
   * the new partner may tell action names apart. Their blocks are refined again, and may split.
   *
   * @throws IllegalArgumentException if the kinds or the ρ differ, if the kind is {@link
   *     LumpingKind#SMALLEST}, or if both models have a state of one name
   */
  public static LumpedSystem compose(LumpedSystem left, LumpedSystem right, String... actions) {
    LumpingKind kind = left.kind();
    checkArgument(
        kind == right.kind() && kind != LumpingKind.SMALLEST,
        "A lumping of kind %s does not compose with one of kind %s. Lump the cooperation instead",
        kind,
        right.kind());
    checkOneSynchronisation(left, right);
    Model model = left.originalModel().par(right.originalModel(), actions);
    if (mergesAtoms(kind)) {
      return new LumpedSystem(CombinedLumpings.compose(left.lumped(), right.lumped(), model));
    }
    List<List<String>> blocks = new ArrayList<>(left.partition().stateBlocks());
    blocks.addAll(right.partition().stateBlocks());
    return Lumping.of(kind).within(blocks).lump(model, left.synchronisation());
  }

  private static boolean mergesAtoms(LumpingKind kind) {
    return kind == LumpingKind.OFL || kind == LumpingKind.EFL;
  }

  private static void checkOneSynchronisation(LumpedSystem first, LumpedSystem second) {
    checkArgument(
        first.synchronisation().equals(second.synchronisation()),
        "One system synchronises by %s and the other by %s. Lump both under one function",
        first.synchronisation(),
        second.synchronisation());
  }
}
