package dev.fepa.lump.internal.search;

/** When two rates, or two populations, count as equal in an exact lumping. */
public final class Rounding {
  /** A few ulps: enough for 0.1 + 0.2 against 0.3, given sums that are added accurately. */
  public static final double RELATIVE = 8 * 0x1p-52;

  private Rounding() {}

  public static boolean equal(double a, double b) {
    return Math.abs(a - b) <= RELATIVE * Math.min(Math.abs(a), Math.abs(b));
  }
}
