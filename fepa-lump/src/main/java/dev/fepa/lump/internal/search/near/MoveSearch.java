package dev.fepa.lump.internal.search.near;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.search.Lumpable;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.PartialLumping.Turn;
import dev.fepa.lump.internal.search.StateSearch;
import dev.fepa.lump.internal.search.refine.NearRefiner;
import dev.fepa.lump.internal.search.refine.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Proposes numbers with which a system lumps further. Totals that can each be matched may not all
 * be matched at once. The search is then repeated, with less room for the numbers concerned.
 */
final class MoveSearch {
  /**
   * The share of its range that the search allows a number, after it has been stuck so many times.
   * The move itself may always use the whole range.
   */
  private static final double[] CAUTION = {1, 0.6, 0.36, 0.1, 0};

  private static final int ATTEMPTS = 8;

  private final MoveLimits limits;
  private final byte[] failures;

  MoveSearch(MoveLimits limits) {
    this.limits = limits;
    failures = new byte[limits.value.length];
  }

  /** Numbers with which the search leaves fewer variables than that, if any are found. */
  <S extends Lumpable<S>> Optional<double[]> find(
      StateSearch<S> search, S movable, int[] sumClassOf, int dimension, DoubleConsumer progress) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      progress.accept(1 - 1.0 / (1 + attempt));
      PartialLumping<S> found =
          search.lump(new PartialLumping<>(movable, sumClassOf, this::refine), share -> {});
      if (found.dimension >= dimension) {
        break;
      }
      LeastMove move = new LeastMove(constraints(found.turns), limits);
      if (move.stuck.isEmpty()) {
        return Optional.of(move.moved);
      }
      move.stuck.stream()
          .forEach(n -> failures[n] = (byte) Math.min(failures[n] + 1, CAUTION.length - 1));
    }
    return Optional.empty();
  }

  boolean hasRetreated() {
    return IntStream.range(0, failures.length).anyMatch(n -> failures[n] > 0);
  }

  private int[] refine(Rule rule) {
    return NearRefiner.cells(
        rule,
        limits.value,
        n -> CAUTION[failures[n]] * limits.fall[n],
        n -> CAUTION[failures[n]] * limits.rise[n]);
  }

  private <S extends Lumpable<S>> Constraints constraints(List<Turn<S>> turns) {
    Constraints.Builder constraints = new Constraints.Builder();
    for (int i = 0; i < turns.size(); i++) {
      Turn<S> turn = turns.get(i);
      boolean endsBackward = !turn.isForward() && i == turns.size() - 1;
      constraints.add(turn.rule(), endsBackward ? needed(turn) : turn.cellOf());
    }
    return constraints.build();
  }

  /** The cells of a backward turn, less the coincidences if its blocks can do without them. */
  private int[] needed(Turn<? extends Lumpable<?>> turn) {
    int[] colours = turn.before().withoutCoincidences(turn.cellOf());
    if (Numbering.count(colours) == Numbering.count(turn.cellOf())) {
      return turn.cellOf();
    }
    int[] finer = refine(turn.rule().within(colours));
    return Arrays.equals(Arrays.copyOf(finer, turn.blockOf().length), turn.blockOf())
        ? finer
        : turn.cellOf();
  }
}
