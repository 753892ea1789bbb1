package dev.fepa.ode.internal.equations;

import java.util.List;

/**
 * How fluxes are read while a solution slides along the border of a switch. There the state itself
 * does not tell which side holds. So a flux is the weighted sum of its values at some
 * <i>corners</i>: states just off the border, on each side.
 */
public interface Blend {
  /** Never slides. */
  Blend NONE = (time, state) -> List.of();

  /** The weights of all corners add up to 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Corner(double weight, double[] state) {}

  /** The corners for a whole state. There are none if it can be read as it is. */
  List<Corner> corners(double time, double[] state);
}
