package dev.fepa.lump.internal.search;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.LumpingKind;
import java.util.function.DoubleConsumer;

/** Chooses the turns of forward and backward lumping to take. */
@FunctionalInterface
public interface StateSearch<S extends Lumpable<S>> {
  /**
   * Lumps a system that has taken no turn yet.
   *
   * @param progress hears what share of the work is done
   */
  PartialLumping<S> lump(PartialLumping<S> whole, DoubleConsumer progress);

  /** Takes the turns of a plan again, and merges no more than they did. */
  static <S extends Lumpable<S>> StateSearch<S> repeating(TurnPlan plan) {
    return (whole, progress) -> whole.repeat(plan);
  }

  /** Forward equivalence, backward equivalence, or the smallest combination of the two. */
  static <S extends Lumpable<S>> StateSearch<S> coarsest(LumpingKind kind, int[] colourOf) {
    return (whole, progress) ->
        switch (kind) {
          case FORWARD -> whole.lump(true, colourOf);
          case BACKWARD -> whole.lump(false, colourOf);
          case SMALLEST -> smallest(whole, colourOf, progress);
          case OFL, EFL, LINEAR ->
              throw new IllegalArgumentException(kind + " merges no blocks of states");
        };
  }

  /**
   * Either kind can spoil what the other would merge, so each gets to go first. OFL and EFL need no
   * turn: forward merges all that OFL does, and keeps every symmetry that EFL could use after it.
   */
  private static <S extends Lumpable<S>> PartialLumping<S> smallest(
      PartialLumping<S> whole, int[] colourOf, DoubleConsumer progress) {
    PartialLumping<S> backwardFirst = whole.alternate(false, colourOf);
    progress.accept(0.4);
    PartialLumping<S> forwardFirst = whole.alternate(true, colourOf);
    progress.accept(0.8);
    // On a tie, more columns tell the user more.
    int saved = backwardFirst.dimension - forwardFirst.dimension;
    int shown = Numbering.count(forwardFirst.columnOf) - Numbering.count(backwardFirst.columnOf);
    return saved > 0 || (saved == 0 && shown > 0) ? forwardFirst : backwardFirst;
  }
}
