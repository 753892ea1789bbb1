package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.lump.internal.bounds.sets.Smooth;
import java.util.List;

/**
 * The operations that a {@link Tape} is made of, on some kind of value. Those that have a kink are
 * told its number, counted from 0 in the order of the tape.
 */
public interface Algebra<T> {
  T variable(int index);

  /** One of the numbers that are known only within a range. */
  T uncertain(int index);

  T time();

  T sum(double constant, double[] weights, List<T> terms);

  T product(T a, T b);

  T quotient(T a, T b);

  T function(Smooth f, T a);

  /** A function that {@link Smooth#endsAtZero}. */
  T power(int kink, Smooth f, T a);

  T min(int kink, T a, T b);

  /**
   * The factor least / own, where least is min(own, others) and neither is ever below 0. Where own
   * is 0 it multiplies only zeros, and may have any value in [0, 1].
   */
  T throttle(int kink, T own, T others, T least);
}
