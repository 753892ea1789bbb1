package dev.fepa.ode.internal.reactions;

import java.math.BigInteger;

/** Arithmetic modulo the prime 2^61 − 1, on longs from 0 up to it. */
public final class Residues {
  private static final long PRIME = (1L << 61) - 1;

  /** A residue is at most one fraction whose two parts are below this. */
  private static final long SMALL = 1L << 30;

  private Residues() {}

  public static long of(long number) {
    return Math.floorMod(number, PRIME);
  }

  public static long of(BigInteger number) {
    return number.bitLength() < Long.SIZE
        ? of(number.longValue())
        : number.mod(BigInteger.valueOf(PRIME)).longValueExact();
  }

  /** The number nearest 0 that has this residue. */
  public static long signed(long a) {
    return a > PRIME / 2 ? a - PRIME : a;
  }

  public static long negate(long a) {
    return a == 0 ? 0 : PRIME - a;
  }

  public static long add(long a, long b) {
    return a + b >= PRIME ? a + b - PRIME : a + b;
  }

  /** Since 2^61 is 1, the product's upper bits are added to its lower 61. */
  public static long multiply(long a, long b) {
    long low = a * b;
    return add(low & PRIME, Math.multiplyHigh(a, b) << 3 | low >>> 61);
  }

  public static long invert(long a) {
    return a == 1 || a == PRIME - 1
        ? a
        : BigInteger.valueOf(a).modInverse(BigInteger.valueOf(PRIME)).longValueExact();
  }

  /** That of the small fraction with this residue, if there is one (Wang's reconstruction). */
  public static long denominator(long a) {
    long previous = PRIME;
    long numerator = Math.abs(signed(a));
    long previousDenominator = 0;
    long denominator = 1;
    while (numerator >= SMALL) {
      long quotient = previous / numerator;
      long remainder = previous - quotient * numerator;
      long next = previousDenominator + quotient * denominator;
      previous = numerator;
      numerator = remainder;
      previousDenominator = denominator;
      denominator = next;
    }
    return denominator;
  }
}
