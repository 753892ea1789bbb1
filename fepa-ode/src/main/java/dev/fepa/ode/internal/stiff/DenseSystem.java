package dev.fepa.ode.internal.stiff;

import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.function.BiFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Any ODE, with a dense Jacobian from forward differences. */
public final class DenseSystem implements ImplicitSystem {
  private final int dimension;
  private final BiFunction<Double, double[], double[]> field;
  private DecompositionSolver solver;

  /** The last derivative that was NaN at a finite state, or −1. */
  private int undefined = -1;

  public DenseSystem(int dimension, BiFunction<Double, double[], double[]> field) {
    this.dimension = dimension;
    this.field = field;
    solver = new LUDecomposition(MatrixUtils.createRealIdentityMatrix(dimension)).getSolver();
  }

  @Override
  public int workLength() {
    return dimension;
  }

  @Override
  public void evaluate(double t, double[] x, double[] dx) {
    System.arraycopy(field.apply(t, x.clone()), 0, dx, 0, dimension);
    for (int i = 0; i < dimension; i++) {
      if (Double.isNaN(dx[i]) && Double.isFinite(Vectors.largest(x))) {
        undefined = i;
        break;
      }
    }
  }

  @Override
  public String whyNotFinite() {
    return undefined < 0
        ? ImplicitSystem.super.whyNotFinite()
        : "the equations give NaN for the derivative at index " + undefined;
  }

  @Override
  public double drift(double gamma) {
    return 0;
  }

  @Override
  public boolean factorise(double t, double[] x, double gamma) {
    double[] here = new double[dimension];
    double[] there = new double[dimension];
    evaluate(t, x, here);
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(dimension);
    for (int j = 0; j < dimension; j++) {
      Checks.notInterrupted();
      double[] moved = x.clone();
      double scale = Math.max(Math.abs(x[j]), Math.abs(gamma * here[j]));
      moved[j] += 0x1p-26 * Math.max(scale, 1e-8);
      evaluate(t, moved, there);
      for (int i = 0; i < dimension; i++) {
        matrix.addToEntry(i, j, -gamma * (there[i] - here[i]) / (moved[j] - x[j]));
      }
    }
    solver = new LUDecomposition(matrix).getSolver();
    return solver.isNonSingular();
  }

  @Override
  public void solve(double[] b) {
    System.arraycopy(solver.solve(new ArrayRealVector(b)).toArray(), 0, b, 0, dimension);
  }
}
