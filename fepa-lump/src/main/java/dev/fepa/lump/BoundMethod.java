package dev.fepa.lump;

/** How an error was guaranteed. Every method is sound; they are listed from tightest to widest. */
public enum BoundMethod {
  /** The error's own linearised ODE, with every neglected term enclosed. */
  ZONOTOPE("zonotope enclosure"),

  /**
   * An interval for each state, which may be far wider than the true error. It serves where the
   * zonotope does not: for a wide spread of rates, replicas of composites or a large lumped system.
   */
  INTERVAL("differential inequalities"),

  /**
   * Only that a value lies between 0 and its population. Nothing more is known of a synchronisation
   * function other than min and mass action.
   */
  CONSERVATION("conservation alone, since the synchronisation is neither min nor mass action");

  private final String description;

  BoundMethod(String description) {
    this.description = description;
  }

  /** The method in a few words, for people. */
  public String description() {
    return description;
  }
}
