package dev.fepa.ode;

import java.util.Locale;

/** A solution that was not seen to come to rest. It is given no value. */
public final class NoSteadyStateException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** What the solution was doing when the search ended. */
  public enum Reason {
    /** It keeps rising and falling, and the swings do not die out. */
    OSCILLATES,

    /**
     * It grows without end, or the search ran out before it was seen to rest: see {@link
     * #isInconclusive()}.
     */
    DRIFTS,

    /**
     * It stops only because a population became too small to follow, and that population would grow
     * again. Or it stops at an equilibrium that the least disturbance would make it leave.
     */
    UNSTABLE
  }

  private final Reason reason;
  private final double time;
  private final boolean inconclusive;

  /** A search that ended at that time. */
  public NoSteadyStateException(Reason reason, double time, String evidence) {
    this(
        reason,
        time,
        false,
        String.format(Locale.ROOT, "No steady state by t = %.3g: %s.", time, evidence));
  }

  private NoSteadyStateException(Reason reason, double time, boolean inconclusive, String finding) {
    super(finding + " Solve over time to see what the model does");
    this.reason = reason;
    this.time = time;
    this.inconclusive = inconclusive;
  }

  /** A search that ran out at that time. */
  public static NoSteadyStateException ranOut(double time, String limit) {
    return new NoSteadyStateException(
        Reason.DRIFTS,
        time,
        true,
        String.format(
            Locale.ROOT,
            "The search for a steady state ran out at t = %.3g: %s. There may still be one.",
            time,
            limit));
  }

  /** Why there is no value. */
  public Reason reason() {
    return reason;
  }

  /**
   * Whether the search merely ran out, so that there may well be a steady state. The reason is then
   * {@link Reason#DRIFTS}, though no drift need have been seen.
   */
  public boolean isInconclusive() {
    return inconclusive;
  }

  /** The time of the model up to which the solution was followed. */
  @Override
  public double time() {
    return time;
  }
}
