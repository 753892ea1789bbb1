package dev.fepa.lump.internal.linear;

import dev.fepa.ode.internal.reactions.Residues;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** The numbers in which a search runs: residues, which never grow, or exact fractions. */
interface Arithmetic<T> {
  T of(int number);

  T of(BigFraction number);

  boolean isZero(T a);

  T add(T a, T b);

  T multiply(T a, T b);

  T negate(T a);

  T invert(T a);

  /** Adds to one entry of a sparse vector, which never stores a 0. */
  default <K> void addTo(Map<K, T> vector, K key, T amount) {
    vector.compute(
        key,
        (same, before) -> {
          T sum = before == null ? amount : add(before, amount);
          return isZero(sum) ? null : sum;
        });
  }

  /** A fraction with this residue: the small one, if there is one. */
  static BigFraction fraction(long residue) {
    long denominator = Residues.denominator(residue);
    return new BigFraction(
        Residues.signed(Residues.multiply(residue, Residues.of(denominator))), denominator);
  }

  /** A denominator that the prime divides throws an {@link ArithmeticException}. */
  enum Modular implements Arithmetic<Long> {
    RESIDUES;

    @Override
    public Long of(int number) {
      return Residues.of(number);
    }

    @Override
    public Long of(BigFraction number) {
      return Residues.multiply(
          Residues.of(number.getNumerator()),
          Residues.invert(Residues.of(number.getDenominator())));
    }

    @Override
    public boolean isZero(Long a) {
      return a == 0;
    }

    @Override
    public Long add(Long a, Long b) {
      return Residues.add(a, b);
    }

    @Override
    public Long multiply(Long a, Long b) {
      return Residues.multiply(a, b);
    }

    @Override
    public Long negate(Long a) {
      return Residues.negate(a);
    }

    @Override
    public Long invert(Long a) {
      return Residues.invert(a);
    }
  }

  /** A quotient too long to work with throws an {@link ArithmeticException}. */
  enum Exact implements Arithmetic<BigFraction> {
    FRACTIONS;

    private static final int MOST_BITS = 4096;

    @Override
    public BigFraction of(int number) {
      return number == 1
          ? BigFraction.ONE
          : number == -1 ? BigFraction.MINUS_ONE : new BigFraction(number);
    }

    @Override
    public BigFraction of(BigFraction number) {
      return number;
    }

    @Override
    public boolean isZero(BigFraction a) {
      return a.getNumerator().signum() == 0;
    }

    @Override
    public BigFraction add(BigFraction a, BigFraction b) {
      return a.add(b);
    }

    @Override
    public BigFraction multiply(BigFraction a, BigFraction b) {
      // Most weights are 1, and a product would search for a common divisor.
      return a.equals(BigFraction.ONE) ? b : b.equals(BigFraction.ONE) ? a : a.multiply(b);
    }

    @Override
    public BigFraction negate(BigFraction a) {
      return a.negate();
    }

    @Override
    public BigFraction invert(BigFraction a) {
      if (a.getNumerator().bitLength() + a.getDenominator().bitLength() > MOST_BITS) {
        throw new ArithmeticException(
            "The weights of this linear lumping grow too long to be found exactly. Give the rates names, so that the weights do not depend on their values");
      }
      return a.reciprocal();
    }
  }
}
