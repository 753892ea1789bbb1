package dev.fepa.chain.internal.exact;

import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * Symmetric Gauss–Seidel sweeps over the balance equations, sped up by reduced-rank extrapolation
 * (Smith, Ford and Sidi, SIAM Review 1987), which takes out the slowest few modes at once.
 */
final class GaussSeidel implements StationaryMethod {
  private static final int TERMS = 8;
  private static final int SWEEPS_PER_TERM = 4;
  private static final double MAX_OPERATIONS = 2e11;

  /** A little of the old value stays, or sweeps could go round a cycle for ever. */
  private static final double RELAXATION = 0.95;

  /** Arithmetic on the smallest doubles is very slow. */
  private static final double DUST = 1e-200;

  /** While more probability than this still travels, extrapolation only undoes the sweeps. */
  private static final double NEARLY_STILL = 5e-3;

  private final RateMatrix incoming;
  private final double[] exit;
  private final double[][] moves;

  GaussSeidel(RateMatrix matrix) {
    incoming = matrix.transposed();
    exit = matrix.exitRates();
    moves = new double[TERMS][exit.length];
  }

  @Override
  public void improve(double[] distribution) {
    for (double[] move : moves) {
      Checks.notInterrupted();
      System.arraycopy(distribution, 0, move, 0, move.length);
      for (int sweep = 0; sweep < SWEEPS_PER_TERM; sweep++) {
        sweep(distribution, sweep % 2 == 0);
      }
      for (int s = 0; s < move.length; s++) {
        move[s] = distribution[s] - move[s];
      }
    }
    if (Arrays.stream(moves[TERMS - 1]).map(Math::abs).sum() < NEARLY_STILL) {
      extrapolate(distribution);
    }
  }

  private void sweep(double[] distribution, boolean forwards) {
    for (int i = 0; i < exit.length; i++) {
      int s = forwards ? i : exit.length - 1 - i;
      double inflow = 0;
      for (int p = incoming.first[s]; p < incoming.first[s + 1]; p++) {
        inflow += incoming.rate[p] * distribution[incoming.target[p]];
      }
      double value = RELAXATION / exit[s] * inflow + (1 - RELAXATION) * distribution[s];
      distribution[s] = value < DUST ? 0 : value;
    }
  }

  /** Takes the mixture of the iterates, with weights that add up to 1, that moves the least. */
  private void extrapolate(double[] distribution) {
    double[][] gram = new double[TERMS][TERMS];
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Vectors.dot(moves[i], moves[j]);
        gram[j][i] = gram[i][j];
      }
      gram[i][i] *= 1 + 1e-12;
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(gram), DUST).getSolver();
    if (!solver.isNonSingular()) {
      return;
    }
    double[] weights = solver.solve(new ArrayRealVector(TERMS, 1)).toArray();
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double earlier = 0;
    for (int i = 1; i < TERMS && total > 0; i++) {
      earlier += weights[i - 1] / total;
      for (int s = 0; s < distribution.length; s++) {
        distribution[s] -= earlier * moves[i][s];
      }
    }
  }

  @Override
  public int patience() {
    double round = 2.0 * TERMS * SWEEPS_PER_TERM * (incoming.target.length + exit.length);
    return (int) Math.min(5000, MAX_OPERATIONS / round);
  }
}
