package dev.fepa.lump.internal.linear;

import dev.fepa.internal.collect.PairTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of powers of numbered variables. A power may be negative, but is never 0. */
final class Monomial {
  static final Monomial ONE = new Monomial(new int[0]);

  /** Each variable, in rising order, and then its power. */
  private final int[] pairs;

  private final int hash;

  private Monomial(int[] pairs) {
    this.pairs = pairs;
    long bits = 0;
    for (int entry : pairs) {
      bits = PairTable.scramble(bits + entry);
    }
    hash = Long.hashCode(bits);
  }

  static Monomial of(int variable, int power) {
    return new Monomial(new int[] {variable, power});
  }

  /** The product of a range of variables, which are sorted and may repeat. */
  static Monomial product(int[] variables, int from, int to) {
    int[] pairs = new int[2 * (to - from)];
    int length = 0;
    for (int i = from; i < to; i++) {
      if (i == from || variables[i] != variables[i - 1]) {
        pairs[length] = variables[i];
        length += 2;
      }
      pairs[length - 1]++;
    }
    return new Monomial(Arrays.copyOf(pairs, length));
  }

  /** How many different variables it has. */
  int size() {
    return pairs.length / 2;
  }

  int variable(int index) {
    return pairs[2 * index];
  }

  int power(int index) {
    return pairs[2 * index + 1];
  }

  Monomial times(Monomial other) {
    int[] merged = new int[pairs.length + other.pairs.length];
    int length = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      int own = i < size() ? variable(i) : Integer.MAX_VALUE;
      int others = j < other.size() ? other.variable(j) : Integer.MAX_VALUE;
      int power =
          Math.addExact(own <= others ? power(i++) : 0, others <= own ? other.power(j++) : 0);
      if (power != 0) {
        merged[length++] = Math.min(own, others);
        merged[length++] = power;
      }
    }
    return new Monomial(Arrays.copyOf(merged, length));
  }

  Monomial inverse() {
    int[] inverted = pairs.clone();
    for (int i = 1; i < inverted.length; i += 2) {
      inverted[i] = -inverted[i];
    }
    return new Monomial(inverted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(pairs, that.pairs);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
