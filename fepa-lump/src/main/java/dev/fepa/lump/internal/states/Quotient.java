package dev.fepa.lump.internal.states;

import dev.fepa.ode.internal.Network;

/** The network of a partition that is known to be lumpable. */
public final class Quotient {
  private Quotient() {}

  /** One variable for the sum of each block. */
  public static Network forward(Network network, int[] blockOf) {
    throw new UnsupportedOperationException("not yet implemented");
  }

  /** One variable for the value that the variables of each block share. */
  public static Network backward(Network network, int[] blockOf) {
    throw new UnsupportedOperationException("not yet implemented");
  }
}
