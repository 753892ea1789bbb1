package dev.fepa.lump.internal.near;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.refine.NearRefiner;
import dev.fepa.lump.internal.refine.Rule;
import dev.fepa.lump.internal.refine.TermGraph;
import dev.fepa.lump.internal.turns.Lumpable;
import dev.fepa.lump.internal.turns.LumpingStage;
import dev.fepa.lump.internal.turns.StateSearch;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Forward, backward or smallest lumping of any system, within the slack of a request.
 *
 * <p>The search within ε only proposes new numbers. The result is the exact lumping of the system
 * with those numbers, so no choice that the search makes can give a wrong one. It is used only if
 * it is smaller than the exact lumping of the system as it is.
 */
public final class NearLumping {
  private static final String TASK = "lumping";

  /**
   * The share of its range that the search allows a number, after it has been stuck so many times.
   * The move itself may always use the whole range.
   */
  private static final double[] CAUTION = {1, 0.6, 0.36, 0.1, 0};

  private static final int ATTEMPTS = 8;

  /** The system with its numbers moved, or as it was, and the exact lumping of that. */
  public record Result<S extends Lumpable<S>>(S moved, LumpingStage<S> stage) {}

  private final LumpingKind kind;
  private final Request request;

  public NearLumping(LumpingKind kind, Request request) {
    this.kind = kind;
    this.request = request;
  }

  /**
   * Lumps a system. The other arguments are used only if the request has slack.
   *
   * @param withNumbers the system with other rates and initial values
   */
  public <S extends Lumpable<S>, M extends Movable<M>> Result<S> lump(
      S system,
      Supplier<M> movable,
      Supplier<Leeway> leeway,
      BiFunction<double[], double[], S> withNumbers) {
    boolean mayMove =
        !request.rates.isNone() || (kind != LumpingKind.FORWARD && !request.populations.isNone());
    StateSearch exact = new StateSearch(request.colourOf, Rule::coarsest);
    report(0);
    Result<S> best =
        new Result<>(
            system, exact.lump(kind, system, share -> report(mayMove ? share / 5 : share)));
    if (mayMove) {
      Leeway numbers = leeway.get();
      double[] moved = move(movable.get(), numbers, best.stage.dimension);
      if (!Arrays.equals(moved, numbers.value)) {
        report(0.8);
        S near =
            withNumbers.apply(
                Arrays.copyOf(moved, numbers.rateCount),
                Arrays.copyOfRange(moved, numbers.rateCount, moved.length));
        LumpingStage<S> stage = exact.lump(kind, near, share -> {});
        best = stage.dimension < best.stage.dimension ? new Result<>(near, stage) : best;
      }
    }
    report(1);
    return best;
  }

  private void report(double share) {
    request.progress.progress(TASK, share);
  }

  /**
   * Numbers with which the system lumps to fewer variables than that, or else those that it has.
   * Totals that can each be matched may not all be matched at once. The search is then repeated,
   * with less room for the numbers concerned.
   */
  private <M extends Movable<M>> double[] move(M system, Leeway leeway, int dimension) {
    byte[] failures = new byte[leeway.value.length];
    Function<Rule, int[]> refiner =
        rule ->
            NearRefiner.cells(
                new TermGraph(rule),
                leeway.value,
                n -> CAUTION[failures[n]] * leeway.fall[n],
                n -> CAUTION[failures[n]] * leeway.rise[n]);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      report(0.8 - 0.6 / (1 + attempt));
      LumpingStage<M> stage =
          new StateSearch(request.colourOf, refiner).lump(kind, system, share -> {});
      if (stage.dimension >= dimension) {
        break;
      }
      LeastMove move = new LeastMove(constraints(stage, refiner), leeway);
      if (move.stuck.isEmpty()) {
        return move.moved;
      }
      move.stuck.stream()
          .forEach(n -> failures[n] = (byte) Math.min(failures[n] + 1, CAUTION.length - 1));
    }
    return leeway.value;
  }

  private static <M extends Movable<M>> Constraints constraints(
      LumpingStage<M> stage, Function<Rule, int[]> refiner) {
    Constraints.Builder constraints = new Constraints.Builder();
    for (int i = 0; i < stage.turns.size(); i++) {
      LumpingStage.Turn<M> turn = stage.turns.get(i);
      boolean endsBackward = !turn.isForward && i == stage.turns.size() - 1;
      constraints.add(turn.rule, endsBackward ? needed(turn, refiner) : turn.cellOf);
    }
    return constraints.build();
  }

  /** The cells of a backward turn, less the coincidences if its blocks can do without them. */
  private static <M extends Movable<M>> int[] needed(
      LumpingStage.Turn<M> turn, Function<Rule, int[]> refiner) {
    int[] colours = turn.before.withoutCoincidences(turn.cellOf);
    if (Numbering.count(colours) == Numbering.count(turn.cellOf)) {
      return turn.cellOf;
    }
    int[] finer = refiner.apply(turn.rule.within(colours));
    return Arrays.equals(Arrays.copyOf(finer, turn.blockOf.length), turn.blockOf)
        ? finer
        : turn.cellOf;
  }
}
