package dev.fepa.testing;

/** How long a seeded test runs: briefly, or at its full size under {@code mvn -Pthorough}. */
public final class Trials {
  public static final boolean THOROUGH = Boolean.getBoolean("fepa.thorough");

  private Trials() {}

  public static int count(int quick, int thorough) {
    return THOROUGH ? thorough : quick;
  }
}
