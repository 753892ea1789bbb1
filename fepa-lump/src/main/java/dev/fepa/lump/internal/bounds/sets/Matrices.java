package dev.fepa.lump.internal.bounds.sets;

import com.google.common.collect.ObjectArrays;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;

/**
 * Small dense matrices as arrays of rows. Unlike those of Hipparchus, they may be empty.
 *
 * <p>A library would be slower. With 16 to 128 rows, {@code CommonOps_DDRM.mult} of EJML 0.44 took
 * 2.4 to 2.9 times the CPU time of {@link #times}, and 6 to 24 times with four entries in each row
 * on the left (OpenJDK 17, AMD EPYC). It was ahead only on 4 × 4 products, by 0.02 µs.
 */
public final class Matrices {
  private Matrices() {}

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** The rows of both. */
  public static double[][] stacked(double[][] top, double[][] bottom) {
    return ObjectArrays.concat(top, bottom, double[].class);
  }

  /** Adds a multiple of x to the sum, which may be longer than x. */
  public static void add(double[] sum, double multiple, double[] x) {
    Vectors.add(sum, multiple, x, 0, x.length);
  }

  /** Adds a multiple of |x| to the sum. */
  public static void addAbsolute(double[] sum, double multiple, double[] x) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += multiple * Math.abs(x[i]);
    }
  }

  public static double[] scaled(double multiple, double[] x) {
    double[] scaled = new double[x.length];
    add(scaled, multiple, x);
    return scaled;
  }

  public static double oneNorm(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** The largest sum of absolute values in a row. */
  public static double norm(double[][] a) {
    double norm = 0;
    for (double[] row : a) {
      norm = Math.max(norm, oneNorm(row));
    }
    return norm;
  }

  /** The product a b, where b has at least one row. Zeros in a cost nothing. */
  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      product[i] = new double[b[0].length];
      addTimes(product[i], a[i], b);
    }
    return product;
  }

  /** The 1-norm of each row of a b. */
  public static double[] rowNorms(double[][] a, double[][] b) {
    double[] norms = new double[a.length];
    double[] row = new double[b[0].length];
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(row, 0);
      addTimes(row, a[i], b);
      norms[i] = oneNorm(row);
    }
    return norms;
  }

  /** Adds the row vector x b to the sum. Zeros in x cost nothing. */
  public static void addTimes(double[] sum, double[] x, double[][] b) {
    // Taking the rows in pairs halves the passes over the sum.
    int waiting = -1;
    for (int k = 0; k < b.length; k++) {
      if (x[k] != 0 && waiting < 0) {
        waiting = k;
      } else if (x[k] != 0) {
        addBoth(sum, x[waiting], b[waiting], x[k], b[k]);
        waiting = -1;
      }
    }
    if (waiting >= 0) {
      add(sum, x[waiting], b[waiting]);
    }
  }

  private static void addBoth(double[] sum, double p, double[] x, double q, double[] y) {
    for (int i = 0; i < x.length; i++) {
      sum[i] = sum[i] + p * x[i] + q * y[i];
    }
  }

  /** The transpose of a matrix that has that many columns. */
  public static double[][] transposed(double[][] a, int columns) {
    double[][] transposed = new double[columns][];
    for (int j = 0; j < columns; j++) {
      double[] row = new double[a.length];
      for (int i = 0; i < a.length; i++) {
        row[i] = a[i][j];
      }
      transposed[j] = row;
    }
    return transposed;
  }

  /** The row vector x |a|, where a has that many columns. */
  public static double[] timesAbsolute(double[] x, double[][] a, int columns) {
    double[] product = new double[columns];
    for (int k = 0; k < a.length; k++) {
      if (x[k] != 0) {
        addAbsolute(product, x[k], a[k]);
      }
    }
    return product;
  }

  public static double[][] absolute(double[][] a) {
    double[][] absolute = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      absolute[i] = new double[a[i].length];
      addAbsolute(absolute[i], 1, a[i]);
    }
    return absolute;
  }

  /** e^(a t) by its series, until the terms are below rounding. It needs ‖a‖ t ≤ 1. */
  public static double[][] exponential(double[][] a, double t) {
    double[][] sum = identity(a.length);
    double[][] term = identity(a.length);
    for (int k = 1; norm(term) > 0x1p-54; k++) {
      term = times(a, term);
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < a.length; j++) {
          term[i][j] *= t / k;
          sum[i][j] += term[i][j];
        }
      }
    }
    return sum;
  }
}
