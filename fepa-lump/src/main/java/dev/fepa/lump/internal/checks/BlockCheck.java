package dev.fepa.lump.internal.checks;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.Verdict;
import dev.fepa.lump.Verdict.Condition;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.atoms.LawMatch;
import dev.fepa.lump.internal.atoms.isomorphism.AtomPair;
import dev.fepa.lump.internal.checks.FailedCondition.Notion;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One check of a partition for OFL or EFL. Each atom is matched to the first of its block, and then
 * their contexts are compared. The second step does not depend on which bijections the first found,
 * since an atom acts on others only through its apparent rates, which all of them keep.
 */
public final class BlockCheck {
  private final CheckedModel subject;
  private final LumpingKind kind;
  private final int[][] blocks;
  private final Bijections bijections;
  private final @Nullable FailedCondition failure;

  /**
   * Checks a partition.
   *
   * @param perturb whether some rates and populations would pass, and not just those that the model
   *     has
   */
  public BlockCheck(
      CheckedModel subject,
      LumpingKind kind,
      Collection<? extends Collection<String>> named,
      boolean perturb) {
    this.subject = subject;
    this.kind = kind;
    blocks = subject.partition(named, "block");
    Arrays.stream(blocks).forEach(Arrays::sort);
    bijections = new Bijections(subject.flat);
    FailedCondition unmatched = matchAtoms(perturb);
    FailedCondition apart = unmatched != null ? unmatched : compareContexts();
    failure = apart != null ? apart : compareLaws(perturb);
  }

  /** Why the check failed, or null if it passed. */
  public Verdict.@Nullable No refusal() {
    Notion notion = kind == LumpingKind.OFL ? Notion.OFL : Notion.EFL;
    return failure == null ? null : failure.verdict(subject, notion);
  }

  /** The lumping of a model that passed as it is. */
  public Lumped lumped() {
    return AtomLumping.unperturbed(kind, subject.model, subject.full, bijections.blocks());
  }

  /** The lumping of the nearest model that passes as it is. */
  public Lumped nearest(Centre centre, Norm norm) {
    if (failure != null) {
      throw new IllegalArgumentException(
          "No change of rates or populations lets %s and %s pass the check for %s: %s"
              .formatted(
                  subject.name(failure.first()),
                  subject.name(failure.second()),
                  kind,
                  failure.detail()));
    }
    return AtomLumping.centred(
        kind, subject.model, subject.full, bijections.blocks(), centre, norm);
  }

  private @Nullable FailedCondition matchAtoms(boolean perturb) {
    for (int[] block : blocks) {
      for (int j = 1; j < block.length; j++) {
        Checks.notInterrupted();
        FailedCondition found =
            perturb ? matchShapes(block[0], block[j]) : matchRates(block[0], block[j]);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private @Nullable FailedCondition matchRates(int head, int atom) {
    AtomPair pair = new AtomPair(subject.graphs.get(head), subject.graphs.get(atom));
    int[] image = pair.exact(kind == LumpingKind.EFL);
    if (image != null) {
      bijections.add(head, atom, image);
      return null;
    }
    Mismatch mismatch = new Mismatch(subject, head, atom);
    int[] ofRatesAlone = pair.exact(false);
    return ofRatesAlone == null ? mismatch.ofRates() : mismatch.ofPopulations(ofRatesAlone);
  }

  private @Nullable FailedCondition matchShapes(int head, int atom) {
    AtomGraph left = subject.graphs.get(head);
    AtomGraph right = subject.graphs.get(atom);
    AtomPair pair = new AtomPair(left, right);
    int[] image = pair.closest(true);
    if (image == null) {
      return new Mismatch(subject, head, atom).ofShapes();
    }
    bijections.add(
        head, atom, kind == LumpingKind.EFL ? breakTie(pair, left, right, image) : image);
    return null;
  }

  /** Of the bijections that are closest in rates, prefers one that keeps the populations' order. */
  private static int[] breakTie(AtomPair pair, AtomGraph left, AtomGraph right, int[] closest) {
    for (UnaryOperator<AtomGraph> view :
        List.<UnaryOperator<AtomGraph>>of(UnaryOperator.identity(), ForgetfulViews::withoutRates)) {
      AtomPair ranked =
          new AtomPair(
              ForgetfulViews.withRankedPopulations(view.apply(left)),
              ForgetfulViews.withRankedPopulations(view.apply(right)));
      int[] image = ranked.exact(true);
      if (image != null && pair.distance(image) <= pair.distance(closest)) {
        return image;
      }
    }
    return closest;
  }

  /** The bijections were found without regard to laws and fixed states, and must keep them too. */
  private @Nullable FailedCondition compareLaws(boolean perturb) {
    AtomBlocks matched = bijections.blocks();
    OptionalInt misfit = new LawMatch(kind, subject.full).misfit(matched, !perturb);
    if (misfit.isEmpty()) {
      return null;
    }
    FlatModel flat = subject.flat;
    int state = misfit.getAsInt();
    int head = matched.headOfState()[state];
    String detail =
        "a rate law tells %s from %s, or just one of them is fixed"
            .formatted(flat.states[head], flat.states[state]);
    return new FailedCondition(
        Condition.SEMI_ISOMORPHISM, flat.atomOf(head), flat.atomOf(state), null, detail);
  }

  /** OFL needs one context for each action of a block. For EFL one class of contexts is enough. */
  private @Nullable FailedCondition compareContexts() {
    if (kind == LumpingKind.OFL) {
      return compareContexts(context -> context, "different partners");
    }
    int[] classOf = subject.forest.contextClasses(blocks);
    return compareContexts(context -> classOf[context], "partners that are not alike");
  }

  private @Nullable FailedCondition compareContexts(IntUnaryOperator classOf, String partners) {
    ActionForest forest = subject.forest;
    for (int[] block : blocks) {
      for (int atom : block) {
        for (int i = 0; i < forest.leafCount(atom); i++) {
          int leaf = forest.firstLeaf[atom] + i;
          int expected = classOf.applyAsInt(forest.parent[forest.firstLeaf[block[0]] + i]);
          if (classOf.applyAsInt(forest.parent[leaf]) != expected) {
            String action = forest.action(leaf);
            String detail = "their component rates for action " + action + " depend on " + partners;
            return new FailedCondition(Condition.COMPONENT_RATE, block[0], atom, action, detail);
          }
        }
      }
    }
    return null;
  }
}
