package dev.fepa.io.internal;

import java.util.Locale;

/** The most that a file may ask for. A later release may raise a limit, but never lower it. */
public enum Limit {
  BYTES(256 << 20, "bytes"),
  NESTING(10_000_000, "brackets and operators open at once"),
  STATES(4_000_000, "states"),
  TRANSITIONS(16_000_000, "transitions"),
  LISTED_ACTIONS(16_000_000, "actions in cooperation and hiding sets"),
  NAME_CHARACTERS(128_000_000, "characters in the names of states"),
  STEPS(100_000_000, "steps to expand its definitions"),
  SPECIES(4_000_000, "species"),
  REACTIONS(16_000_000, "reactions"),
  PARTICIPANTS(128_000_000, "reactants and products"),
  XML_ELEMENTS(2_000_000, "XML elements outside notes and annotations"),
  XML_DEPTH(10_000, "XML elements inside each other"),
  XML_NAMESPACES(1_000, "XML namespaces in force at once"),
  EXPANSION(10_000_000, "terms to expand its functions and stoichiometries");

  public final int most;
  private final String unit;

  Limit(int most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  /** Refuses to write what could not be read back. */
  public void checkFits(long amount) {
    if (amount > most) {
      throw new IllegalArgumentException(refusal());
    }
  }

  public String refusal() {
    return String.format(
        Locale.ROOT,
        "The model needs more than %,d %s, which is the limit for a file. Make it smaller%s",
        most,
        unit,
        this == STATES || this == TRANSITIONS
            ? ": P[n] is one atom however large n is, but replicas and the pairs of (P <a> Q)[n]"
                + " multiply"
            : "");
  }
}
