package dev.fepa.ode;

import dev.fepa.internal.Internal;
import java.util.Locale;

/** A solution that was not seen to come to rest. It is given no value. */
public final class NoSteadyStateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What the solution was doing when the search ended. */
  public enum Reason {
    /** It keeps rising and falling, and the swings die out very slowly or not at all. */
    OSCILLATES,

    /** It is still moving, or its slowest transitions have not had the time to act. */
    DRIFTS,

    /**
     * It stops only because a population became too small to follow, and that population would grow
     * again.
     */
    UNSTABLE
  }

  private final Reason reason;
  private final double time;

  /**
   * A search that ended at that time.
   *
   * @hidden
   */
  @Internal
  public NoSteadyStateException(Reason reason, double time, String evidence) {
    super(
        String.format(
            Locale.ROOT,
            "No steady state by t = %.3g: %s. Solve over time to see what the model does",
            time,
            evidence));
    this.reason = reason;
    this.time = time;
  }

  /** Why there is no value. */
  public Reason reason() {
    return reason;
  }

  /** The time of the model up to which the solution was followed. */
  public double time() {
    return time;
  }
}
