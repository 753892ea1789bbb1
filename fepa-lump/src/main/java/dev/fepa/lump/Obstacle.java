package dev.fepa.lump;

/**
 * Why a guarantee may be more than twice the true error. It holds all the same.
 *
 * @param time the first at which it may be that wide, among the 101 default rows of a solve with
 *     that end. If it is wide only between them, the first of the solve's own rows
 */
public record Obstacle(Reason reason, double time) {
  /** What stood in the way. */
  public enum Reason {
    /** ρ is neither min nor mass action, so only conservation is known. */
    OWN_RHO(
        "the synchronisation is neither min nor mass action",
        "Rely on the estimate, which serves any synchronisation"),

    /** The system, or the order that its spread needs, is too large for zonotopes. */
    SIZE(
        "the system is too large for the tight method",
        "Lump into fewer blocks, or rely on the estimate"),

    /** The enclosure grew: from a wide spread, a solution on the kink of min, or stiffness. */
    GROWTH(
        "the bound grows with time, as it can where rates spread widely, are far apart in speed, or"
            + " keep both sides of a min equally fast",
        "Solve until an earlier time, lump within a smaller epsilon, or rely on the estimate");

    private final String description;
    private final String advice;

    Reason(String description, String advice) {
      this.description = description;
      this.advice = advice;
    }

    /** The reason as a clause, for people. */
    public String description() {
      return description;
    }

    /** What to try, as a sentence without its full stop. */
    public String advice() {
      return advice;
    }
  }
}
