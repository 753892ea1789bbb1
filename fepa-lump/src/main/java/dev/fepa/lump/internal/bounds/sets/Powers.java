package dev.fepa.lump.internal.bounds.sets;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The monomials θ^α in some variables up to a total degree, by rising degree: 1 comes first, and
 * then each variable in turn. A polynomial in θ is an array with a coefficient for each. Every
 * variable lies in [−1, 1].
 */
public final class Powers {
  /** The constants. */
  public static final Powers NONE = new Powers(0, 0);

  public final int variables;
  public final int degree;
  public final int size;

  /** By variable and monomial: its exponent, and the monomial with one less, if there is one. */
  final int[][] exponent;

  final int[][] lowered;
  final int[] degreeOf;

  /**
   * Monomial γ is {@code left[p]} times {@code right[p]}, for each p from {@code firstPair[γ]} up
   * to the next. In the last of those pairs the right one is 1.
   */
  final int[] firstPair;

  final int[] left;
  final int[] right;

  /** The degree is at least 1, unless there are no variables. */
  public Powers(int variables, int degree) {
    this.variables = variables;
    this.degree = variables == 0 ? 0 : degree;
    // A monomial is the sorted list of its factors.
    List<List<Integer>> all = new ArrayList<>(List.of(List.of()));
    for (int m = 0; m < all.size() && all.get(m).size() < degree; m++) {
      for (int i = all.get(m).stream().reduce(0, Math::max); i < variables; i++) {
        all.add(product(all.get(m), List.of(i)));
      }
    }
    size = all.size();
    degreeOf = all.stream().mapToInt(List::size).toArray();
    Map<List<Integer>, Integer> numbers =
        Maps.uniqueIndex(Ints.asList(Indices.range(size)), all::get);
    exponent = new int[variables][size];
    lowered = new int[variables][size];
    IntList lefts = new IntList();
    IntList rights = new IntList();
    IntList products = new IntList();
    for (int a = 0; a < size; a++) {
      for (int i : all.get(a)) {
        exponent[i][a]++;
      }
      for (int b = 0; b < size && degreeOf[a] + degreeOf[b] <= degree; b++) {
        int both = Objects.requireNonNull(numbers.get(product(all.get(a), all.get(b))));
        lefts.add(a);
        rights.add(b);
        products.add(both);
        if (degreeOf[b] == 1) {
          lowered[b - 1][both] = a;
        }
      }
    }
    Buckets pairs = Buckets.of(size, products.toArray());
    firstPair = pairs.first;
    left = Indices.select(lefts.toArray(), pairs.members);
    right = Indices.select(rights.toArray(), pairs.members);
  }

  private static List<Integer> product(List<Integer> a, List<Integer> b) {
    return ImmutableList.sortedCopyOf(Iterables.concat(a, b));
  }

  /** How many multiplications a product takes. */
  public int pairs() {
    return left.length;
  }

  /** The product without the terms beyond the degree. */
  public double[] times(double[] a, double[] b) {
    double[] product = new double[size];
    for (int m = 0; m < size; m++) {
      double sum = 0;
      for (int p = firstPair[m]; p < firstPair[m + 1]; p++) {
        sum += a[left[p]] * b[right[p]];
      }
      product[m] = sum;
    }
    return product;
  }

  /** The q for which {@code times(q, divisor)} is a. */
  public double[] over(double[] a, double[] divisor) {
    double[] quotient = new double[size];
    for (int m = 0; m < size; m++) {
      double rest = a[m];
      for (int p = firstPair[m]; p < firstPair[m + 1] - 1; p++) {
        rest -= quotient[left[p]] * divisor[right[p]];
      }
      quotient[m] = rest / divisor[0];
    }
    return quotient;
  }

  /** Σ |c_α| over all but the constant, which bounds how far the polynomial is from that. */
  public static double swing(double[] c) {
    double swing = 0;
    for (int m = 1; m < c.length; m++) {
      swing += Math.abs(c[m]);
    }
    return swing;
  }

  /** Σ α_i |c_α|, which bounds the derivative in that variable. */
  public double steepness(double[] c, int variable) {
    int[] own = exponent[variable];
    double steepness = 0;
    for (int m = 1; m < size; m++) {
      steepness += own[m] * Math.abs(c[m]);
    }
    return steepness;
  }
}
