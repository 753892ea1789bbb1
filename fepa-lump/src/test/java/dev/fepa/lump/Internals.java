package dev.fepa.lump;

import dev.fepa.lump.internal.quotient.Lumped;

/** Lets the tests of internal packages start from a public lumping. */
public final class Internals {
  private Internals() {}

  public static Lumped lumped(LumpedSystem system) {
    return system.lumped();
  }
}
