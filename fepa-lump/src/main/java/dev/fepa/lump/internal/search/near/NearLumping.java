package dev.fepa.lump.internal.search.near;

import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.Lumpable;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.StateSearch;
import dev.fepa.lump.internal.search.TurnPlan;
import dev.fepa.lump.internal.search.refine.RoundingRefiner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Forward, backward or smallest lumping of any system, within the slack of a request.
 *
 * <p>The search within ε only proposes new numbers. The result is the exact lumping of the system
 * with those numbers, so no choice that the search makes can give a wrong one. It is used only if
 * it is smaller than the exact lumping of the system as it is.
 */
public final class NearLumping<S extends Lumpable<S>> {
  /** The system with its numbers moved, or as it was, and the exact lumping of that. */
  public record Result<S extends Lumpable<S>>(S moved, PartialLumping<S> lumping) {}

  private final LumpingKind kind;
  private final Request request;
  private final Perturbable<S> system;

  /** Whether some search had to allow its numbers less room than they have. */
  private boolean hasRetreated;

  public NearLumping(LumpingKind kind, Request request, Perturbable<S> system) {
    this.kind = kind;
    this.request = request;
    this.system = system;
  }

  /** The smallest lumping found that can also be {@linkplain #repeat repeated} in later phases. */
  public Result<S> find(List<? extends Perturbable<S>> later) {
    DoubleConsumer progress = share -> request.progress.progress("lumping", share);
    progress.accept(0);
    Result<S> best = settle(lump(system, coarsest(kind), progress), later);
    if (kind == LumpingKind.SMALLEST && (hasRetreated || !later.isEmpty())) {
      // A move that got stuck, or a later phase, may have spoilt more than either kind alone loses.
      for (LumpingKind alone : List.of(LumpingKind.BACKWARD, LumpingKind.FORWARD)) {
        Result<S> other = settle(lump(system, coarsest(alone), share -> {}), later);
        best = other.lumping.dimension < best.lumping.dimension ? other : best;
      }
    }
    progress.accept(1);
    return best;
  }

  private StateSearch<S> coarsest(LumpingKind chosen) {
    return StateSearch.coarsest(chosen, request.colourOf);
  }

  /** The lumping that takes the turns of a plan, if it holds within the slack. */
  public Optional<Result<S>> repeat(TurnPlan plan) {
    return Optional.of(lump(system, StateSearch.repeating(plan), share -> {}))
        .filter(result -> plan.isKeptBy(result.lumping.plan()));
  }

  /** Lets each phase in turn split the blocks, until a whole round of them splits none. */
  private Result<S> settle(Result<S> start, List<? extends Perturbable<S>> later) {
    Result<S> own = start;
    TurnPlan plan = start.lumping.plan();
    int phases = later.isEmpty() ? 0 : later.size() + 1;
    for (int phase = 0, kept = 0; kept < phases; phase = (phase + 1) % phases) {
      Result<S> result =
          lump(
              phase < later.size() ? later.get(phase) : system,
              StateSearch.repeating(plan),
              share -> {});
      own = phase < later.size() ? own : result;
      TurnPlan next = result.lumping.plan();
      kept = plan.isKeptBy(next) ? kept + 1 : 0;
      plan = next;
    }
    return own;
  }

  private Result<S> lump(Perturbable<S> phase, StateSearch<S> search, DoubleConsumer progress) {
    boolean mayMove =
        !request.rates.isNone() || (kind != LumpingKind.FORWARD && !request.populations.isNone());
    Result<S> exact =
        exact(
            phase.with(phase.rates(), phase.initial()),
            search,
            share -> progress.accept(mayMove ? share / 5 : share));
    if (!mayMove) {
      return exact;
    }
    int rates = phase.rates().length;
    MoveSearch moves =
        new MoveSearch(
            new MoveLimits(phase.rates(), phase.weights(request.centre), phase.initial(), request));
    Optional<double[]> proposal =
        moves.find(
            search,
            phase.movable(),
            request.sumClassOf,
            exact.lumping.dimension,
            share -> progress.accept(0.2 + 0.6 * share));
    hasRetreated |= moves.hasRetreated();
    return proposal
        .map(
            numbers ->
                phase.with(
                    Arrays.copyOf(numbers, rates),
                    Arrays.copyOfRange(numbers, rates, numbers.length)))
        .map(moved -> exact(moved, search, share -> {}))
        .filter(near -> near.lumping.dimension < exact.lumping.dimension)
        .orElse(exact);
  }

  private Result<S> exact(S numbered, StateSearch<S> search, DoubleConsumer progress) {
    PartialLumping<S> whole =
        new PartialLumping<>(numbered, request.sumClassOf, RoundingRefiner::coarsest);
    return new Result<>(numbered, search.lump(whole, progress));
  }
}
