package dev.fepa.lump.internal.turns;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.refine.Rule;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Forward equivalence, backward equivalence, and the smallest combination of the two. */
public final class StateSearch {
  private final int[] colourOf;
  private final Function<Rule, int[]> refiner;

  /** States of different colours never merge. The refiner gives the cell of each node of a rule. */
  public StateSearch(int[] colourOf, Function<Rule, int[]> refiner) {
    this.colourOf = colourOf;
    this.refiner = refiner;
  }

  /** Lumps the system. The progress of a search in turns is reported as a share of the whole. */
  public <S extends Lumpable<S>> LumpingStage<S> lump(
      LumpingKind kind, S system, DoubleConsumer progress) {
    LumpingStage<S> whole = LumpingStage.of(system);
    return switch (kind) {
      case FORWARD -> whole.lump(true, colourOf, refiner);
      case BACKWARD -> whole.lump(false, colourOf, refiner);
      case SMALLEST -> smallest(whole, progress);
      case OFL, EFL -> throw new IllegalArgumentException(kind + " merges atoms, not states");
    };
  }

  /**
   * Either kind can spoil what the other would merge, so each gets to go first. OFL and EFL need no
   * turn: forward merges all that OFL does, and keeps every symmetry that EFL could use after it.
   */
  private <S extends Lumpable<S>> LumpingStage<S> smallest(
      LumpingStage<S> whole, DoubleConsumer progress) {
    LumpingStage<S> backwardFirst = alternate(whole, false);
    progress.accept(0.4);
    LumpingStage<S> forwardFirst = alternate(whole, true);
    progress.accept(0.8);
    // On a tie, more columns tell the user more.
    int saved = backwardFirst.dimension - forwardFirst.dimension;
    int shown = Numbering.count(forwardFirst.columnOf) - Numbering.count(backwardFirst.columnOf);
    return saved > 0 || (saved == 0 && shown > 0) ? forwardFirst : backwardFirst;
  }

  /** Applies the two kinds in turn, until one of them merges nothing. */
  private <S extends Lumpable<S>> LumpingStage<S> alternate(
      LumpingStage<S> start, boolean forwardFirst) {
    LumpingStage<S> current = start;
    for (boolean forward = forwardFirst; ; forward = !forward) {
      LumpingStage<S> next = current.lump(forward, colourOf, refiner);
      if (next.dimension == current.dimension) {
        return current;
      }
      current = next;
    }
  }
}
