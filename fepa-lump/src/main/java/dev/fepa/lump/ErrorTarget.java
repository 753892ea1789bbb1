package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.MeasureKind;
import java.util.List;

/** How accurate a lumping has to be, for {@link Lumping#maxError}. */
public final class ErrorTarget {
  private final double share;
  private final double until;
  private final boolean members;
  private final List<Measure> measures;

  private ErrorTarget(double share, double until, boolean members, List<Measure> measures) {
    this.share = Checks.positive(share, "The largest error");
    this.until = Checks.nonNegative(until, "The end time");
    this.members = members;
    this.measures = measures;
  }

  /** Each column stays within that share of its population, such as 0.01, until the given time. */
  public static ErrorTarget columns(double share, double until) {
    return new ErrorTarget(share, until, false, List.of());
  }

  /** Each state of each recovered class stays within that share of the class's population. */
  public static ErrorTarget members(double share, double until) {
    return new ErrorTarget(share, until, true, List.of());
  }

  /**
   * Each of these measures stays within that share of its scale. That is the population of its
   * atoms for a population, 1 for a utilisation, and for a throughput its peak until that time.
   *
   * @throws IllegalArgumentException if there is none, or one is a response time
   */
  public static ErrorTarget measures(double share, double until, List<Measure> measures) {
    checkArgument(!measures.isEmpty(), "A target on measures needs at least one");
    for (Measure measure : measures) {
      checkArgument(
          measure.kind() != MeasureKind.RESPONSE_TIME,
          "The error of %s is estimated, not guaranteed, so it can have no target. Set one on the"
              + " population and the throughput of its states",
          measure.brief());
    }
    return new ErrorTarget(share, until, false, List.copyOf(measures));
  }

  /** The measures that the target is about. There are none if it is about columns or classes. */
  public List<Measure> measures() {
    return measures;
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
