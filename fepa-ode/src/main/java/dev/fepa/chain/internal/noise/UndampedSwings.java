package dev.fepa.chain.internal.noise;

import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.MatrixSum;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Finds a swing about an equilibrium that chance starts and nothing damps. The variance then grows
 * without end, which a solver that must follow every swing would never get far enough to see.
 *
 * <p>If wᵀJ = λwᵀ, the variance of wᵀx obeys V′ = 2 Re λ · V + w*Dw, where D is the diffusion.
 */
final class UndampedSwings {
  /** A real part below this share of |λ|, or noise below this share of the most, is rounding. */
  private static final double ROUNDING = 1e-9;

  /** Rounding can split a double eigenvalue 0 into a swing, but one slower than this share of J. */
  private static final double SLOWEST = 1e-6;

  private UndampedSwings() {}

  /** Refuses the equilibrium that the ODEs tend to, if it has such a swing. */
  static void check(JumpProcess process, double[] rest) {
    int n = rest.length;
    Fluctuations fluctuations = process.fluctuations();
    MatrixSum sum = new MatrixSum(n);
    fluctuations.addHalfDiffusion(0, rest, sum);
    double[][] noise = sum.toArray();
    double[] start = process.initial();
    // A solution rests on such a swing only where it starts there, and eigenvalues cost n³.
    if (IntStream.range(0, n)
        .noneMatch(v -> noise[v][v] > 0 && Math.abs(start[v] - rest[v]) <= 1e-6 * rest[v])) {
      return;
    }
    double mostNoise = sum.norm();
    sum.clear();
    fluctuations.addJacobianTimes(0, rest, MatrixUtils.createRealIdentityMatrix(n).getData(), sum);
    double fastest = sum.norm();
    if (fastest == 0) {
      return;
    }
    RealMatrix scaled = MatrixUtils.createRealMatrix(sum.toArray()).scalarMultiply(1 / fastest);
    EigenDecompositionNonSymmetric modes;
    try {
      modes = new EigenDecompositionNonSymmetric(scaled.transpose());
    } catch (MathRuntimeException leftToTheSearch) {
      return;
    }
    for (int i = 0; i < n; i++) {
      Complex lambda = modes.getEigenvalue(i);
      if (lambda.getImaginary() > SLOWEST && lambda.getReal() > -ROUNDING * lambda.norm()) {
        Complex[] w = modes.getEigenvector(i).toArray();
        int most =
            IntStream.range(0, n).reduce((a, b) -> w[b].norm() > w[a].norm() ? b : a).orElseThrow();
        if (hermitianForm(noise, w) > ROUNDING * mostNoise * Math.pow(w[most].norm(), 2)) {
          throw new NoSteadyStateException(
              NoSteadyStateException.Reason.DRIFTS,
              2 * Math.PI / (fastest * lambda.getImaginary()),
              "the variance of %s grows without end, since nothing damps the swings that chance starts"
                  .formatted(process.readout().variables().get(most)));
        }
      }
    }
  }

  private static double hermitianForm(double[][] matrix, Complex[] w) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      for (int j = 0; j < w.length; j++) {
        sum += matrix[i][j] * w[i].conjugate().multiply(w[j]).getReal();
      }
    }
    return sum;
  }
}
