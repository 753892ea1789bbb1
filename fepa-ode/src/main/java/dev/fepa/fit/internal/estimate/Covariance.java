package dev.fepa.fit.internal.estimate;

import dev.fepa.fit.internal.study.Unknown;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The inverse of the Fisher information, and the unknowns for which there is none. */
final class Covariance {
  /** An unknown is idle if its whole range changes the cost by less than this. */
  private static final double IDLE = 1e-6;

  /** With 1 on the diagonal, an eigenvalue below this is within the errors of the sensitivities. */
  private static final double FLAT = 1e-10;

  /** An unknown is entangled if more than this share of it lies along such eigenvectors. */
  private static final double ENTANGLED = 1e-4;

  /** Those that no prediction depends on. They have no entries. */
  final BitSet idle = new BitSet();

  /** Those whose effect others can undo. */
  final BitSet entangled = new BitSet();

  final RealMatrix matrix;

  Covariance(List<Unknown> unknowns, double[][] information) {
    int count = unknowns.size();
    IntStream.range(0, count)
        .filter(u -> !(information[u][u] * Math.pow(unknowns.get(u).span(), 2) > IDLE))
        .forEach(idle::set);
    double[] scale =
        IntStream.range(0, count)
            .mapToDouble(u -> idle.get(u) ? 0 : 1 / Math.sqrt(information[u][u]))
            .toArray();
    RealMatrix scaled = MatrixUtils.createRealIdentityMatrix(count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        scaled.setEntry(i, j, information[i][j] * scale[i] * scale[j]);
        scaled.setEntry(j, i, scaled.getEntry(i, j));
      }
    }
    EigenDecompositionSymmetric modes = new EigenDecompositionSymmetric(scaled);
    RealMatrix sum = MatrixUtils.createRealMatrix(count, count);
    double[] flatShare = new double[count];
    for (int k = 0; k < count; k++) {
      RealVector mode = modes.getEigenvector(k);
      for (int u = 0; modes.getEigenvalue(k) < FLAT && u < count; u++) {
        flatShare[u] += mode.getEntry(u) * mode.getEntry(u);
      }
      RealVector unscaled = mode.ebeMultiply(MatrixUtils.createRealVector(scale));
      sum =
          sum.add(
              unscaled.outerProduct(unscaled.mapDivide(Math.max(modes.getEigenvalue(k), FLAT))));
    }
    matrix = sum;
    IntStream.range(0, count).filter(u -> flatShare[u] > ENTANGLED).forEach(entangled::set);
  }
}
