package dev.fepa.lump.internal.target;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.Request.Slack;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.ode.internal.network.Compilation;
import java.util.Arrays;

/**
 * BlockSplits blocks until the guaranteed error meets a target.
 *
 * <p>It starts with all atoms of one shape together. Each round splits the most spread blocks in
 * two, and the last round is then bisected for the fewest of its splits that suffice. A split is a
 * starting partition for a new search, so under EFL it carries over to the atoms' partners.
 */
public final class TargetSearch {
  private final LumpingKind kind;
  private final Model model;
  private final Compilation full;
  private final Request request;
  private final ErrorTarget target;

  private TargetSearch(
      LumpingKind kind, Model model, Compilation full, Request request, ErrorTarget target) {
    this.kind = kind;
    this.model = model;
    this.full = full;
    this.request = request;
    this.target = target;
  }

  /** The smallest OFL or EFL lumping found that meets the target, or else the exact one. */
  public static Lumped find(
      LumpingKind kind, Model model, Compilation full, Request request, ErrorTarget target) {
    Lumped found = new TargetSearch(kind, model, full, request, target).search();
    request.progress.progress("lumping to a target", 1);
    return found;
  }

  private Lumped search() {
    Lumped exact = lump(request.colourOf, Slack.NONE, Slack.NONE);
    Lumped candidate = lump(request.colourOf);
    BlockSplits last = null;
    int tried = 0;
    while (tried < size(candidate) && size(candidate) < size(exact)) {
      tried = size(candidate);
      request.progress.progress("lumping to a target", Math.log(tried) / Math.log(size(exact)));
      TargetCheck check = new TargetCheck(candidate, target);
      if (check.isMet()) {
        return last == null ? candidate : fewest(last, candidate);
      }
      last = new BlockSplits(candidate, check);
      candidate = lump(last.colours(last.count()));
    }
    return last == null ? exact : fewest(last, exact);
  }

  /** Bisects between none of the splits, which fails, and all of them. */
  private Lumped fewest(BlockSplits splits, Lumped known) {
    Lumped best = known;
    int failing = 0;
    int enough = splits.count();
    while (enough - failing > 1) {
      int count = (failing + enough) / 2;
      Lumped candidate = lump(splits.colours(count));
      if (size(candidate) >= size(best)) {
        enough = count;
      } else if (new TargetCheck(candidate, target).isMet()) {
        enough = count;
        best = candidate;
      } else {
        failing = count;
      }
    }
    return best;
  }

  private Lumped lump(int[] colourOf) {
    Slack populations =
        kind == LumpingKind.EFL ? orUnlimited(request.populations, full.model.initial) : Slack.NONE;
    return lump(colourOf, orUnlimited(request.rates, full.model.rate), populations);
  }

  private Lumped lump(int[] colourOf, Slack rates, Slack populations) {
    Request quiet =
        new Request(colourOf, rates, populations, request.centre, ProgressListener.NONE);
    return AtomLumping.find(kind, model, full, quiet);
  }

  /** No value is further than the sum of them all from a mean. */
  @SuppressWarnings(
      "ReferenceEquality") // A slack of 0 that was asked for is a limit like any other.
  private static Slack orUnlimited(Slack given, double[] values) {
    return given == Slack.NONE ? new Slack(Arrays.stream(values).sum(), 0) : given;
  }

  private static int size(Lumped lumped) {
    return lumped.reduction.network.dimension();
  }
}
