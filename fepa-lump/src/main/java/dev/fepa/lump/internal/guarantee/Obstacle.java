package dev.fepa.lump.internal.guarantee;

/** Why a guarantee may be more than twice the true error, from a time on. */
public record Obstacle(Reason reason, double time) {
  /** What stood in the way. */
  public enum Reason {
    /** ρ is neither min nor mass action, so only conservation is known. */
    OWN_RHO,

    /** The system, or the order that its spread needs, is too large for zonotopes. */
    SIZE,

    /** The enclosure grew: from a wide spread, a solution on the kink of min, or stiffness. */
    GROWTH
  }
}
