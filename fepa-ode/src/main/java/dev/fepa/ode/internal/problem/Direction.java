package dev.fepa.ode.internal.problem;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * How the numbers of a system move with one parameter.
 *
 * @param rates by flux
 * @param initial by variable
 * @param named the slope of each named parameter
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Direction(double[] rates, double[] initial, ToDoubleFunction<String> named) {
  /** No number moves. */
  public static Direction still(int fluxes, int variables) {
    return new Direction(new double[fluxes], new double[variables], name -> 0);
  }

  /** All slopes but those of the initial state, times a factor. */
  public Direction times(double factor) {
    return new Direction(
        Arrays.stream(rates).map(slope -> slope * factor).toArray(),
        initial,
        name -> factor * named.applyAsDouble(name));
  }
}
