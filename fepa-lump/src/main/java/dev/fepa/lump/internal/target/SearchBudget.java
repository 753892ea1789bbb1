package dev.fepa.lump.internal.target;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import java.util.Objects;
import java.util.Optional;

/**
 * The work that a search may still do. It is counted in ODEs that are solved once, not in seconds,
 * so a search ends at the same point on every machine. The prices are rough, from timings.
 */
final class SearchBudget {
  /** A solve of this size takes about as long as starting Java, so less is not worth saving. */
  private static final double SMALL = 8000;

  /** A search that can only split blocks needs many more candidates. */
  private static final double SPLITTING = 10;

  /** The work that is allowed, in full solves. One more follows if the search gives up. */
  private static final double SOLVES = 1.5;

  /** An estimate solves two systems twice. It also passes over all classes. */
  private static final double SOLVES_OF_AN_ESTIMATE = 2.5;

  private static final double PASS = 0.1;

  /** A guarantee follows a reference of a higher order, which is about this much larger again. */
  private static final double GROWTH = 3;

  /** What a guarantee costs for each curve of that, and for the cube of its coordinates. */
  private static final double CURVE = 20;

  private static final double CUBE = 4.5;

  private final int full;
  private double left;
  private boolean isSpent;

  /** For a full system of that many ODEs. Unless the target is for one solve, there is no limit. */
  SearchBudget(int full, ErrorTarget target, boolean mayRaiseOrder) {
    this.full = full;
    left =
        target.isForOneSolve()
            ? SMALL * (mayRaiseOrder ? 1 : SPLITTING) + SOLVES * full
            : Double.POSITIVE_INFINITY;
  }

  /** Pays for an estimate, unless that would leave too little for a guarantee to follow. */
  boolean affordsEstimate(Corrected system, Optional<Corrected> higher) {
    double cost =
        SOLVES_OF_AN_ESTIMATE * (size(system) + higher.map(SearchBudget::size).orElse(0))
            + PASS * full;
    isSpent |= cost + guarantee(system, higher) > left;
    left -= cost;
    return !isSpent;
  }

  void payGuarantee(Corrected system, Optional<Corrected> higher) {
    left -= guarantee(system, higher);
  }

  /** Whether some work has been refused. */
  boolean isSpent() {
    return isSpent;
  }

  /** Each block of atoms keeps its population, which saves it one coordinate. */
  private double guarantee(Corrected system, Optional<Corrected> higher) {
    AtomBlocks blocks = Objects.requireNonNull(system.lumped.atoms);
    double coordinates = Numbering.count(blocks.blockOfState) - Numbering.count(blocks.blockOfAtom);
    return CURVE * Math.min(full, GROWTH * size(higher.orElse(system)))
        + CUBE * Math.pow(coordinates, 3);
  }

  private static int size(Corrected system) {
    return system.network.dimension();
  }
}
