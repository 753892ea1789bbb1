package dev.fepa.ode.internal.equations;

import dev.fepa.ode.internal.sparse.Vectors;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the numbers of a system move with one parameter.
 *
 * @param rates by flux
 * @param moved the fluxes whose rates have a slope other than 0
 * @param initial by variable
 * @param named the slope of each named parameter
 * @param clock the slope of the time at which they are read
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Direction(
    double[] rates, int[] moved, double[] initial, ToDoubleFunction<String> named, double clock) {
  /** At a time that stays. */
  public Direction(double[] rates, double[] initial, ToDoubleFunction<String> named) {
    this(
        rates,
        IntStream.range(0, rates.length).filter(k -> rates[k] != 0).toArray(),
        initial,
        named,
        0);
  }

  /** No number moves. */
  public static Direction still(int fluxes, int variables) {
    return new Direction(new double[fluxes], new double[variables], name -> 0);
  }

  /** The same at a time that moves with this slope. */
  public Direction withClock(double slope) {
    return new Direction(rates, moved, initial, named, slope);
  }

  /** This plus a multiple of another, at a time that stays. */
  public Direction plus(double factor, Direction other) {

    double[] ofRates = rates.clone();
    Vectors.add(ofRates, factor, other.rates);
    double[] ofInitial = initial.clone();
    Vectors.add(ofInitial, factor, other.initial);
    return new Direction(
        ofRates,
        ofInitial,
        name -> named.applyAsDouble(name) + factor * other.named.applyAsDouble(name));
  }
}
