package dev.fepa.lump.internal.target;

import com.google.common.base.Suppliers;
import dev.fepa.Model;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.target.TargetCheck.Assessment;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Raises the order, and then splits blocks, until the guaranteed error meets a target.
 *
 * <p>It starts with all atoms of one shape together. An order gains a factor of the spread in every
 * rate at once, while a split halves the spread of one. So blocks are split only when no order that
 * is allowed will do. Each round splits the most spread blocks in two, and the last round is then
 * bisected for the fewest of its splits that suffice. A split is a starting partition for a new
 * search, so under EFL it carries over to the atoms' partners.
 */
public final class TargetSearch {
  /** Estimates, in multiples of the target: one above this is not worth a guarantee. */
  private static final double HOPELESS = 1.3;

  /** Above this, a higher order is cheaper than a guarantee that fits in what is left. */
  private static final double TIGHT = 0.7;

  /** A system too large for zonotopes is split further only while that gains this much. */
  private static final double GAIN = 0.95;

  /** The states of this many atoms are enough to show that most candidates are the smaller. */
  private static final int SAMPLED_ATOMS = 5000;

  /** What the caller asks for. With {@code mayRaise} the order is the lowest that may be taken. */
  public record Requirement(ErrorTarget target, int order, boolean mayRaise) {}

  /** Whether an exact lumping meets the target is worked out only when that is asked. */
  public record Outcome(
      Corrected system, ErrorTarget target, Supplier<Boolean> isMet, boolean gaveUp) {}

  private record Attempt(Corrected system, Assessment assessment) {}

  private final LumpingKind kind;
  private final Model model;
  private final Compilation full;
  private final Request request;
  private final Requirement requirement;
  private final SolveOptions options;
  private final SearchProgress progress;
  private final SearchBudget budget;

  /** The exact lumping costs as much as a candidate, and is seldom needed where it is large. */
  private final Supplier<Corrected> exact = Suppliers.memoize(this::lumpExactly);

  private final long leastExactSize;

  private TargetSearch(
      LumpingKind kind, Model model, Compilation full, Request request, Requirement requirement) {
    this.kind = kind;
    this.model = model;
    this.full = full;
    this.request = request;
    this.requirement = requirement;
    options = PhaseRates.options(request.schedule, requirement.target.until());
    progress = new SearchProgress(request.progress);
    budget = new SearchBudget(full.network.dimension(), requirement.target, requirement.mayRaise);
    leastExactSize = distinctExitRates(full.model);
  }

  /** States that are left at clearly different rates are not merged without an ε. */
  private static long distinctExitRates(FlatModel model) {
    int atoms = Math.min(model.atoms.length, SAMPLED_ATOMS);
    double[] exit = new double[model.firstState[atoms]];
    for (int k = 0; k < model.firstTransition[atoms]; k++) {
      exit[model.source[k]] += model.rate[k];
    }
    Arrays.sort(exit);
    return IntStream.range(1, exit.length).filter(i -> exit[i] > (1 + 1e-9) * exit[i - 1]).count();
  }

  /** The smallest OFL or EFL lumping found that meets the target, or else the exact one. */
  public static Outcome find(
      LumpingKind kind, Model model, Compilation full, Request request, Requirement requirement) {
    TargetSearch search = new TargetSearch(kind, model, full, request, requirement);
    Optional<Corrected> passed = search.search();
    Corrected found = passed.orElseGet(search.exact);
    search.progress.finish();
    boolean gaveUp = passed.isEmpty() && search.budget.isSpent();
    return new Outcome(
        found,
        requirement.target,
        Suppliers.memoize(
            () ->
                passed.isPresent()
                    || (!gaveUp
                        && search
                            .check(found, Optional.empty())
                            .guaranteed(request.progress)
                            .isMet())),
        gaveUp);
  }

  private Corrected lumpExactly() {
    return Corrected.of(lump(request.colourOf, Slack.NONE, Slack.NONE), 0)
        .following(Experiment.of(options).schedule());
  }

  private TargetCheck check(Corrected system, Optional<Corrected> next) {
    return new TargetCheck(system, next, requirement.target, options);
  }

  private boolean beatsExact(Corrected system) {
    return size(system) < leastExactSize || size(system) < size(exact.get());
  }

  /** The smallest system that passed, if any is smaller than the exact lumping. */
  private Optional<Corrected> search() {
    if (!requirement.target.isForMembers() && !requirement.target.measures().isEmpty()) {
      // A measure that no lumping preserves is refused now, not by the first solve.
      exact.get().checkPreserves(requirement.target.measures());
    }
    Corrected candidate = lump(request.colourOf);
    BlockSplits last = null;
    int tried = 0;
    double tooLarge = Double.POSITIVE_INFINITY;
    while (tried < blocks(candidate) && beatsExact(candidate)) {
      tried = blocks(candidate);
      Attempt attempt = attempt(candidate, this::beatsExact).orElse(null);
      if (attempt == null) {
        return Optional.empty();
      }
      Assessment assessment = attempt.assessment;
      if (assessment.isMet()) {
        return Optional.of(
            last == null ? attempt.system : fewest(last, attempt.system).orElse(attempt.system));
      }
      boolean isTooLarge = assessment.obstacle().equals(Optional.of(Obstacle.Reason.SIZE));
      if (assessment.obstacle().equals(Optional.of(Obstacle.Reason.OWN_RHO))
          || (isTooLarge && assessment.worst() > GAIN * tooLarge)) {
        return Optional.empty();
      }
      tooLarge = isTooLarge ? assessment.worst() : tooLarge;
      last = BlockSplits.ofWidest(candidate.phases(), assessment);
      candidate = lump(last.colours(last.count()));
    }
    return last == null ? Optional.empty() : fewest(last, exact.get());
  }

  /**
   * The lowest order of these blocks that meets the target and is small enough, or the last. It is
   * empty if the budget runs out.
   */
  private Optional<Attempt> attempt(Corrected lowest, Predicate<Corrected> isSmallEnough) {
    Corrected system = lowest;
    while (true) {
      progress.nextStage();
      Optional<Corrected> next =
          kind == LumpingKind.OFL && !system.isExact()
              ? Optional.of(system.next())
              : Optional.empty();
      if (!budget.affordsEstimate(system, next)) {
        return Optional.empty();
      }
      TargetCheck check = check(system, next);
      Optional<Corrected> higher =
          check.higher.filter(h -> requirement.mayRaise && isSmallEnough.test(h));
      Assessment assessment = check.estimated();
      double estimate = assessment.worst();
      if (estimate <= (higher.isPresent() ? TIGHT : HOPELESS)) {
        budget.payGuarantee(system, next);
        assessment = check.guaranteed(progress);
        // No order helps if the enclosure itself is too wide.
        if (assessment.isMet() || assessment.worst() - estimate > 1) {
          return Optional.of(new Attempt(system, assessment));
        }
      }
      if (higher.isEmpty()) {
        return Optional.of(new Attempt(system, assessment));
      }
      system = higher.get();
    }
  }

  /** Bisects between none of the splits, which fails, and all of them, for a smaller system. */
  private Optional<Corrected> fewest(BlockSplits splits, Corrected known) {
    Optional<Corrected> best = Optional.empty();
    int failing = 0;
    int enough = splits.count();
    while (enough - failing > 1) {
      int count = (failing + enough) / 2;
      Corrected candidate = lump(splits.colours(count));
      int variables = size(best.orElse(known));
      if (size(candidate) >= variables) {
        enough = count;
        continue;
      }
      Attempt attempt = attempt(candidate, system -> size(system) < variables).orElse(null);
      if (attempt == null) {
        break;
      }
      if (attempt.assessment.isMet()) {
        enough = count;
        best = Optional.of(attempt.system);
      } else {
        failing = count;
      }
    }
    return best;
  }

  private Corrected lump(int[] colourOf) {
    Slack populations =
        kind == LumpingKind.EFL ? orUnlimited(request.populations, full.model.initial) : Slack.NONE;
    Slack rates = orUnlimited(request.rates, full.model.rate);
    return Corrected.of(lump(colourOf, rates, populations), requirement.order)
        .following(Experiment.of(options).schedule());
  }

  private Lumped lump(int[] colourOf, Slack rates, Slack populations) {
    return AtomLumping.find(
        kind,
        model,
        full,
        new Request(colourOf, rates, populations, request.centre, progress, request.schedule));
  }

  /** No value is further than the sum of them all from a mean. */
  private static Slack orUnlimited(Slack slack, double[] values) {
    return slack.isGiven() ? slack : new Slack(Arrays.stream(values).sum(), 0);
  }

  private static int size(Corrected system) {
    return system.network.dimension();
  }

  private static int blocks(Corrected system) {
    return system.lumped.reduction.network.dimension();
  }
}
