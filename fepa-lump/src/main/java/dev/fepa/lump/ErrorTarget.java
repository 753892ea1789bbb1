package dev.fepa.lump;

import dev.fepa.internal.Checks;

/** How accurate a lumping has to be, for {@link Lumping#maxError}. */
public final class ErrorTarget {
  private final double share;
  private final double until;
  private final boolean members;

  private ErrorTarget(double share, double until, boolean members) {
    this.share = Checks.positive(share, "The largest error");
    this.until = Checks.nonNegative(until, "The end time");
    this.members = members;
  }

  /** Each column stays within that share of its population, such as 0.01, until the given time. */
  public static ErrorTarget columns(double share, double until) {
    return new ErrorTarget(share, until, false);
  }

  /** Each state of each recovered class stays within that share of the class's population. */
  public static ErrorTarget members(double share, double until) {
    return new ErrorTarget(share, until, true);
  }

  /** The largest error, as a share of the population. */
  public double share() {
    return share;
  }

  /** The time until which the target holds. */
  public double until() {
    return until;
  }

  /** Whether the target is about recovered classes, not about the lumped system's columns. */
  public boolean isForMembers() {
    return members;
  }
}
