package dev.fepa.ode.internal.steady;

import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;

/**
 * Eigenvalues λ of the Jacobian at an equilibrium, by Arnoldi's method on (I − γJ)⁻¹.
 *
 * <p>That matrix has the eigenvalues 1/(1 − γλ), and shows best those with |γλ| near 1. So γ is
 * taken down through all time scales. A small system yields every eigenvalue but 0. A large one
 * yields those that stand out, as a clearly unstable one does.
 */
final class Modes {
  private static final double SCALE_RATIO = 100;
  private static final int MAX_SCALES = 300;

  /** Each γ is trusted for |γλ| between this and its inverse. */
  private static final double BAND = 20;

  private static final double CONVERGED = 1e-9;

  /** A real part below this share of |λ| may be rounding. */
  private static final double NEUTRAL = 1e-8;

  private final List<Complex> eigenvalues = new ArrayList<>();
  private final ImplicitSystem system;
  private final Consumer<double[]> restriction;
  private final double[] scale;
  private final double[] weight;
  private final double[] work;
  private boolean hasFasterModes = true;

  /**
   * The modes that are faster than the longest time.
   *
   * @param restriction projects a disturbance on those that the solution can have
   */
  Modes(
      ImplicitSystem system,
      VariableScales scales,
      double[] state,
      double longest,
      Consumer<double[]> restriction) {
    this.system = system;
    this.restriction = restriction;
    scale = new double[state.length];
    weight = new double[state.length];
    work = new double[system.workLength()];
    Arrays.setAll(scale, v -> scales.size(v, state[v]));
    Arrays.setAll(weight, v -> 1 / (CONVERGED * scale[v]));
    double gamma = longest;
    for (int level = 0; level < MAX_SCALES && hasFasterModes; level++, gamma /= SCALE_RATIO) {
      List<Complex> seen = near(state, gamma);
      if (seen.stream().anyMatch(Modes::grows)) {
        // Rounding in the factors can look like a mode, but not like the same one at another γ.
        List<Complex> again = near(state, 0.73 * gamma);
        seen.removeIf(a -> again.stream().allMatch(b -> a.subtract(b).norm() > 1e-4 * a.norm()));
      }
      eigenvalues.addAll(seen);
    }
  }

  private static boolean grows(Complex lambda) {
    return lambda.getReal() > NEUTRAL * lambda.norm();
  }

  /** The fastest rate at which a disturbance grows, or 0 if none does. */
  double growth() {
    return eigenvalues.stream().filter(Modes::grows).mapToDouble(Complex::getReal).max().orElse(0);
  }

  /** The slowest rate at which a swing dies: 0 if one does not, and infinity if there is none. */
  double damping() {
    return eigenvalues.stream()
        .filter(lambda -> Math.abs(lambda.getImaginary()) > -lambda.getReal())
        .mapToDouble(lambda -> -lambda.getReal() > NEUTRAL * lambda.norm() ? -lambda.getReal() : 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The eigenvalues of a size near 1/γ. */
  private List<Complex> near(double[] state, double gamma) {
    system.evaluate(0, state, work);
    if (!system.factorise(0, state, gamma)) {
      return new ArrayList<>();
    }
    double[] random = new SplittableRandom(1).doubles(scale.length, 0.5, 1.5).toArray();
    restriction.accept(random);
    // (I − γJ)⁻¹ − I maps into the range of J, where every conservation law holds.
    double[] start = resolve(random);
    Vectors.add(start, -1, random);
    if (Arrays.stream(start).allMatch(entry -> Math.abs(entry) < 1e-3)) {
      hasFasterModes = false;
      return new ArrayList<>();
    }
    int most = Math.min(scale.length, scale.length > 2000 ? 16 : 40);
    double[][] hessenberg = new double[most + 1][most];
    List<double[]> basis = new ArrayList<>();
    double[] next = start;
    double length = Math.sqrt(Vectors.dot(next, next));
    while (basis.size() < most && length > CONVERGED) {
      Checks.notInterrupted();
      int column = basis.size();
      Vectors.scale(next, 1 / length, next);
      basis.add(next);
      next = resolve(next);
      for (int pass = 0; pass < 2; pass++) {
        for (int row = 0; row <= column; row++) {
          double overlap = Vectors.dot(next, basis.get(row));
          hessenberg[row][column] += overlap;
          Vectors.add(next, -overlap, basis.get(row));
        }
      }
      length = Math.sqrt(Vectors.dot(next, next));
      hessenberg[column + 1][column] = length;
    }
    return Double.isFinite(length) ? converged(hessenberg, basis.size(), gamma) : new ArrayList<>();
  }

  private static List<Complex> converged(double[][] hessenberg, int size, double gamma) {
    List<Complex> found = new ArrayList<>();
    EigenDecompositionNonSymmetric ritz;
    try {
      ritz =
          new EigenDecompositionNonSymmetric(
              MatrixUtils.createRealMatrix(hessenberg).getSubMatrix(0, size - 1, 0, size - 1));
    } catch (MathRuntimeException nothingStandsOut) {
      // Hipparchus refuses a matrix that is all but 0, as when every mode is far faster than γ.
      return found;
    }
    for (int i = 0; i < size; i++) {
      FieldVector<Complex> vector = ritz.getEigenvector(i);
      double largest = Arrays.stream(vector.toArray()).mapToDouble(Complex::norm).max().orElse(0);
      double residual = hessenberg[size][size - 1] * vector.getEntry(size - 1).norm() / largest;
      Complex scaled = Complex.ONE.subtract(ritz.getEigenvalue(i).reciprocal());
      if (residual <= CONVERGED && scaled.norm() < BAND && scaled.norm() > 1 / BAND) {
        found.add(scaled.divide(gamma));
      }
    }
    return found;
  }

  /** (I − γJ)⁻¹ on relative disturbances. */
  private double[] resolve(double[] relative) {
    for (int v = 0; v < scale.length; v++) {
      work[v] = relative[v] * scale[v];
    }
    system.solve(work, weight);
    double[] result = new double[scale.length];
    Arrays.setAll(result, v -> work[v] / scale[v]);
    restriction.accept(result);
    return result;
  }
}
