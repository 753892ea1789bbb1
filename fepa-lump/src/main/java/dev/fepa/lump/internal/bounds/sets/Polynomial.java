package dev.fepa.lump.internal.bounds.sets;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;

/** A polynomial in s, which runs from −1 at the start of a step to 1 at its end. Immutable. */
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

  private static final double[][] FIT = inverseVandermonde();

  private final double[] coefficient;

  private Polynomial(double[] coefficient) {
    this.coefficient = coefficient;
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

  public double at(double s) {
    double value = 0;
    for (int i = TERMS - 1; i >= 0; i--) {
      value = value * s + coefficient[i];
    }
    return value;
  }

  /** The value in the middle of the step. */
  public double middle() {
    return coefficient[0];
  }

  /** |p(s) − p(0)| ≤ Σ |cᵢ| over i ≥ 1, since |s| ≤ 1. */
  public double swing() {
    double swing = 0;
    for (int i = 1; i < TERMS; i++) {
      swing += Math.abs(coefficient[i]);
    }
    return swing;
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
    double[] sum = coefficient.clone();
    Matrices.add(sum, multiple, other.coefficient);
    return new Polynomial(sum);
  }

  /** The product without its high powers, which {@link #droppedFromProduct} bounds. */
  public Polynomial times(Polynomial other) {
    double[] product = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; i + j < TERMS; j++) {
        product[i + j] += coefficient[i] * other.coefficient[j];
      }
    }
    return new Polynomial(product);
  }

  /** |p q − p.times(q)| ≤ Σ |pᵢ qⱼ| over the powers i + j that are dropped. */
  public double droppedFromProduct(Polynomial other) {
    double dropped = 0;
    for (int i = 1; i < TERMS; i++) {
      for (int j = TERMS - i; j < TERMS; j++) {
        dropped += Math.abs(coefficient[i] * other.coefficient[j]);
      }
    }
    return dropped;
  }

  /** The q with {@code q.times(divisor)} equal to this. The divisor's middle must not be 0. */
  public Polynomial over(Polynomial divisor) {
    double[] quotient = coefficient.clone();
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j < i; j++) {
        quotient[i] -= quotient[j] * divisor.coefficient[i - j];
      }
      quotient[i] /= divisor.middle();
    }
    return new Polynomial(quotient);
  }

  /** The derivative by time, in a step of that length. */
  public Polynomial slope(double length) {
    double[] slope = new double[TERMS];
    for (int i = 1; i < TERMS; i++) {
      slope[i - 1] = 2 * i * coefficient[i] / length;
    }
    return new Polynomial(slope);
  }

  private static double[][] inverseVandermonde() {
    double[][] powers = new double[NODES.length()][NODES.length()];
    for (int node = 0; node < NODES.length(); node++) {
      double s = NODES.get(node);
      Arrays.setAll(powers[node], i -> Math.pow(s, i));
    }
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(powers)).getData();
  }
}
