package dev.fepa.lump.internal.bounds.sets;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.fepa.internal.program.Interval;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;

/**
 * A polynomial in s, which runs from −1 at the start of a step to 1 at its end. Its coefficients
 * may be polynomials in the variables θ of some {@link Powers}, and all bounds then hold for every
 * θ. Two that meet have the same powers, unless one has none. Immutable.
 */
public final class Polynomial {
  private static final int TERMS = 7;

  /** Chebyshev's extreme points, from −1 to 1. Six of them fix the solver's own polynomial. */
  public static final ImmutableDoubleArray NODES =
      ImmutableDoubleArray.of(
          -1,
          -Math.cos(Math.PI / 5),
          -Math.cos(2 * Math.PI / 5),
          Math.cos(2 * Math.PI / 5),
          Math.cos(Math.PI / 5),
          1);

  private static final double[][] FIT = inverseVandermonde(NODES);

  /** By point of {@link #range}: its weight for each power of s. */
  private static final double[][] CONTROL_POINTS = controlPoints();

  private final Powers powers;

  /** That of θ^α s^i is entry α · TERMS + i. */
  private final double[] coefficient;

  private Polynomial(double[] coefficient) {
    this(Powers.NONE, coefficient);
  }

  private Polynomial(Powers powers, double[] coefficient) {
    this.powers = powers;
    this.coefficient = coefficient;
  }

  /** From a polynomial in θ for each of the first powers of s. */
  public static Polynomial of(Powers powers, double[]... byPower) {
    double[] coefficient = new double[powers.size * TERMS];
    for (int i = 0; i < byPower.length; i++) {
      for (int m = 0; m < byPower[i].length; m++) {
        coefficient[m * TERMS + i] = byPower[i][m];
      }
    }
    return new Polynomial(powers, coefficient);
  }

  /** The constant plus a multiple of each term. */
  public static Polynomial sum(double constant, double[] multiples, List<Polynomial> terms) {
    Powers powers = Powers.NONE;
    for (Polynomial term : terms) {
      powers = term.powers.size > powers.size ? term.powers : powers;
    }
    double[] sum = new double[powers.size * TERMS];
    sum[0] = constant;
    for (int i = 0; i < multiples.length; i++) {
      Matrices.add(sum, multiples[i], terms.get(i).coefficient);
    }
    return new Polynomial(powers, sum);
  }

  public static Polynomial constant(double value) {
    double[] coefficient = new double[TERMS];
    coefficient[0] = value;
    return new Polynomial(coefficient);
  }

  /** The polynomial with these values at the {@link #NODES}. */
  public static Polynomial through(double[] values) {
    // Fitting the changes, not the values, keeps rounding in proportion to them.
    double[] coefficient = new double[TERMS];
    for (int i = 0; i < NODES.length(); i++) {
      for (int node = 1; node < NODES.length(); node++) {
        coefficient[i] += FIT[i][node] * (values[node] - values[0]);
      }
    }
    coefficient[0] += values[0];
    return new Polynomial(coefficient);
  }

  /**
   * Applies a function to the curves' coefficients of each power. If it is linear, that gives its
   * value at every time. If it bounds a seminorm, so does the result's {@link #magnitude}.
   */
  public static Polynomial byPower(Polynomial[] curves, ToDoubleFunction<double[]> function) {
    double[] coefficient = new double[TERMS];
    double[] v = new double[curves.length];
    for (int i = 0; i < TERMS; i++) {
      boolean isZero = true;
      for (int j = 0; j < v.length; j++) {
        v[j] = curves[j].coefficient[i];
        isZero &= v[j] == 0;
      }
      coefficient[i] = isZero ? 0 : function.applyAsDouble(v);
    }
    return new Polynomial(coefficient);
  }

  /** The value where θ is 0. */
  public double at(double s) {
    return at(s, 0);
  }

  private double at(double s, int monomial) {
    double value = 0;
    for (int i = TERMS - 1; i >= 0; i--) {
      value = value * s + coefficient[monomial * TERMS + i];
    }
    return value;
  }

  /** The polynomial in θ at one time, with a coefficient for each of these powers. */
  public double[] at(double s, Powers all) {
    double[] values = new double[all.size];
    for (int m = 0; m < powers.size; m++) {
      values[m] = at(s, m);
    }
    return values;
  }

  /** The value in the middle of the step, where θ is 0. */
  public double middle() {
    return coefficient[0];
  }

  /** |p(s) − p(0)| ≤ Σ |cᵢ| over i ≥ 1, since |s| ≤ 1. */
  public double swing() {
    return Powers.swing(coefficient);
  }

  /**
   * Holds p throughout the step. It is tighter than {@link #low} and {@link #high}, and dearer. On
   * each half of the step p is a convex combination of its Bernstein coefficients, each of which is
   * a polynomial in θ.
   */
  public Interval range() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] weights : CONTROL_POINTS) {
      double swing = 0;
      for (int at = TERMS; at < coefficient.length; at += TERMS) {
        double sum = 0;
        for (int i = 0; i < TERMS; i++) {
          sum += weights[i] * coefficient[at + i];
        }
        swing += Math.abs(sum);
      }
      double centre = Vectors.dot(weights, coefficient);
      low = Math.min(low, centre - swing);
      high = Math.max(high, centre + swing);
    }
    return Interval.between(low, high);
  }

  /** On [0, 1], coefficient j of s^i is C(j, i) / C(n, i). The other half is its mirror image. */
  private static double[][] controlPoints() {
    int n = TERMS - 1;
    double[][] points = new double[2 * n + 1][TERMS];
    for (int j = -n; j <= n; j++) {
      for (int i = 0; i <= Math.abs(j); i++) {
        double sign = j < 0 && i % 2 == 1 ? -1 : 1;
        points[n + j][i] = sign * IntMath.binomial(Math.abs(j), i) / IntMath.binomial(n, i);
      }
    }
    return points;
  }

  /** The highest total degree that it can have. */
  public int degree() {
    return TERMS - 1 + powers.degree;
  }

  /** At most p(s) throughout the step. */
  public double low() {
    return middle() - swing();
  }

  /** At least p(s) throughout the step. */
  public double high() {
    return middle() + swing();
  }

  /** At least |p(s)| throughout the step. */
  public double magnitude() {
    return Math.abs(middle()) + swing();
  }

  /** This plus a multiple of the other. */
  public Polynomial plus(double multiple, Polynomial other) {
    Powers both = powersWith(other);
    double[] sum = Arrays.copyOf(coefficient, both.size * TERMS);
    Matrices.add(sum, multiple, other.coefficient);
    return new Polynomial(both, sum);
  }

  private Powers powersWith(Polynomial other) {
    return powers.size >= other.powers.size ? powers : other.powers;
  }

  private double[] coefficients(Powers all) {
    return all.size == powers.size ? coefficient : Arrays.copyOf(coefficient, all.size * TERMS);
  }

  /** The product without its high powers, which {@link #droppedFromProduct} bounds. */
  public Polynomial times(Polynomial other) {
    Powers both = powersWith(other);
    double[] a = coefficients(both);
    double[] b = other.coefficients(both);
    double[] product = new double[a.length];
    for (int m = 0; m < both.size; m++) {
      for (int p = both.firstPair[m]; p < both.firstPair[m + 1]; p++) {
        addProduct(product, m * TERMS, a, both.left[p] * TERMS, b, both.right[p] * TERMS);
      }
    }
    return new Polynomial(both, product);
  }

  /** For polynomials in s alone, which begin at these entries. Written out, it is far faster. */
  private static void addProduct(double[] sum, int at, double[] a, int i, double[] b, int j) {
    double a0 = a[i];
    double a1 = a[i + 1];
    double a2 = a[i + 2];
    double a3 = a[i + 3];
    double a4 = a[i + 4];
    double a5 = a[i + 5];
    double a6 = a[i + 6];
    double b0 = b[j];
    double b1 = b[j + 1];
    double b2 = b[j + 2];
    double b3 = b[j + 3];
    double b4 = b[j + 4];
    double b5 = b[j + 5];
    double b6 = b[j + 6];
    sum[at] += a0 * b0;
    sum[at + 1] += a0 * b1 + a1 * b0;
    sum[at + 2] += a0 * b2 + a1 * b1 + a2 * b0;
    sum[at + 3] += a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0;
    sum[at + 4] += a0 * b4 + a1 * b3 + a2 * b2 + a3 * b1 + a4 * b0;
    sum[at + 5] += a0 * b5 + a1 * b4 + a2 * b3 + a3 * b2 + a4 * b1 + a5 * b0;
    sum[at + 6] += a0 * b6 + a1 * b5 + a2 * b4 + a3 * b3 + a4 * b2 + a5 * b1 + a6 * b0;
  }

  /** |p q − p.times(q)| ≤ Σ |pᵢ qⱼ| over the pairs of terms that are dropped. */
  public double droppedFromProduct(Polynomial other) {
    int degree = powersWith(other).degree;
    double[] a = normsByDegree();
    double[] b = other.normsByDegree();
    double dropped = 0;
    for (int p = 0; p < a.length; p += TERMS) {
      for (int q = 0; q < b.length; q += TERMS) {
        boolean isBeyond = p + q > degree * TERMS;
        for (int i = 0; i < TERMS; i++) {
          for (int j = isBeyond ? 0 : TERMS - i; j < TERMS; j++) {
            dropped += Math.abs(a[p + i] * b[q + j]);
          }
        }
      }
    }
    return dropped;
  }

  /** Entry d · TERMS + i has the magnitude Σ |c| over the terms θ^α s^i with |α| = d. */
  private double[] normsByDegree() {
    if (powers.size == 1) {
      return coefficient;
    }
    double[] norms = new double[(powers.degree + 1) * TERMS];
    for (int m = 0; m < powers.size; m++) {
      for (int i = 0; i < TERMS; i++) {
        norms[powers.degreeOf[m] * TERMS + i] += Math.abs(coefficient[m * TERMS + i]);
      }
    }
    return norms;
  }

  /** The q with {@code q.times(divisor)} equal to this. The divisor's middle must not be 0. */
  public Polynomial over(Polynomial divisor) {
    Powers both = powersWith(divisor);
    double[] a = coefficients(both);
    double[] d = divisor.coefficients(both);
    double[] quotient = new double[a.length];
    for (int m = 0; m < both.size; m++) {
      double[] known = new double[TERMS];
      for (int p = both.firstPair[m]; p < both.firstPair[m + 1] - 1; p++) {
        addProduct(known, 0, quotient, both.left[p] * TERMS, d, both.right[p] * TERMS);
      }
      for (int i = 0, at = m * TERMS; i < TERMS; i++) {
        double rest = a[at + i] - known[i];
        for (int j = 0; j < i; j++) {
          rest -= quotient[at + j] * d[i - j];
        }
        quotient[at + i] = rest / d[0];
      }
    }
    return new Polynomial(both, quotient);
  }

  /** The derivative by time, in a step of that length. */
  public Polynomial slope(double length) {
    double[] slope = new double[coefficient.length];
    for (int at = 0; at < slope.length; at += TERMS) {
      for (int i = 1; i < TERMS; i++) {
        slope[at + i - 1] = 2 * i * coefficient[at + i] / length;
      }
    }
    return new Polynomial(powers, slope);
  }

  /** By power of s: the weight of the value at each node, in the polynomial through them all. */
  public static double[][] inverseVandermonde(ImmutableDoubleArray nodes) {
    double[][] powers = new double[nodes.length()][nodes.length()];
    for (int node = 0; node < nodes.length(); node++) {
      double s = nodes.get(node);
      Arrays.setAll(powers[node], i -> Math.pow(s, i));
    }
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(powers)).getData();
  }
}
