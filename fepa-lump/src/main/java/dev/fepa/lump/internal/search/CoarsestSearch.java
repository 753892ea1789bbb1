package dev.fepa.lump.internal.search;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.refine.Rule;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Forward equivalence, backward equivalence, or the smallest combination of the two. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CoarsestSearch(LumpingKind kind, int[] colourOf, int[] sumClassOf)
    implements StateSearch {

  @Override
  public <S extends Lumpable<S>> PartialLumping<S> lump(
      S system, Function<Rule, int[]> refiner, DoubleConsumer progress) {
    PartialLumping<S> whole = PartialLumping.of(system);
    return switch (kind) {
      case FORWARD -> whole.lump(true, colourOf, sumClassOf, refiner);
      case BACKWARD -> whole.lump(false, colourOf, sumClassOf, refiner);
      case SMALLEST -> smallest(whole, refiner, progress);
      case OFL, EFL, LINEAR ->
          throw new IllegalArgumentException(kind + " merges no blocks of states");
    };
  }

  /**
   * Either kind can spoil what the other would merge, so each gets to go first. OFL and EFL need no
   * turn: forward merges all that OFL does, and keeps every symmetry that EFL could use after it.
   */
  private <S extends Lumpable<S>> PartialLumping<S> smallest(
      PartialLumping<S> whole, Function<Rule, int[]> refiner, DoubleConsumer progress) {
    PartialLumping<S> backwardFirst = alternate(whole, false, refiner);
    progress.accept(0.4);
    PartialLumping<S> forwardFirst = alternate(whole, true, refiner);
    progress.accept(0.8);
    // On a tie, more columns tell the user more.
    int saved = backwardFirst.dimension - forwardFirst.dimension;
    int shown = Numbering.count(forwardFirst.columnOf) - Numbering.count(backwardFirst.columnOf);
    return saved > 0 || (saved == 0 && shown > 0) ? forwardFirst : backwardFirst;
  }

  /** Applies the two kinds in turn, until one of them merges nothing. */
  private <S extends Lumpable<S>> PartialLumping<S> alternate(
      PartialLumping<S> start, boolean forwardFirst, Function<Rule, int[]> refiner) {
    PartialLumping<S> current = start;
    for (boolean forward = forwardFirst; ; forward = !forward) {
      PartialLumping<S> next = current.lump(forward, colourOf, sumClassOf, refiner);
      if (next.dimension == current.dimension) {
        return current;
      }
      current = next;
    }
  }
}
