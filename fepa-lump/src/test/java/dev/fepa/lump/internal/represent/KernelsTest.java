package dev.fepa.lump.internal.represent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The two numerical kernels against their definitions. */
class KernelsTest {
  @Test
  void aStepSolvesTheImplicitEquations() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int states = 1 + random.nextInt(7);
      int[] source = random.ints(2L * states, 0, states).toArray();
      int[] target = random.ints(source.length, 0, states).toArray();
      BitSet fixed = BitSet.valueOf(new long[] {random.nextLong(1L << states) & random.nextLong()});
      double[] scale = random.doubles(source.length, 0, 10).toArray();
      double[][] rates =
          random
              .doubles(source.length)
              .mapToObj(rate -> new double[] {rate})
              .toArray(double[][]::new);
      double[] start = random.doubles(states).toArray();
      RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(states);
      for (int k = 0; k < source.length; k++) {
        matrix.addToEntry(source[k], source[k], fixed.get(source[k]) ? 0 : scale[k] * rates[k][0]);
        matrix.addToEntry(target[k], source[k], fixed.get(target[k]) ? 0 : -scale[k] * rates[k][0]);
      }
      double[][] x =
          Arrays.stream(start).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
      new BatchedEulerStep(new Shape(new int[0], states, fixed, source, new String[0], target))
          .new Batch(1)
          .step(rates, scale, x);
      assertThat(Doubles.concat(x))
          .containsExactly(
              new LUDecomposition(matrix)
                  .getSolver()
                  .solve(MatrixUtils.createRealVector(start))
                  .toArray(),
              within(1e-11));
    }
  }

  /** At the optimum no column has a positive product with the residual, and a chosen one has 0. */
  @Test
  void aFitWithRoomMeetsTheConditionsOfOptimality() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      double[][] rows =
          Stream.generate(() -> random.doubles(21).toArray()).limit(30).toArray(double[][]::new);
      RealMatrix whole = MatrixUtils.createRealMatrix(rows);
      RealMatrix a = whole.getSubMatrix(0, 29, 0, 19);
      double[] x = NonNegativeFit.solve(whole.getData(), 20);
      RealVector gain =
          a.preMultiply(
              whole.getColumnVector(20).subtract(a.operate(MatrixUtils.createRealVector(x))));
      for (int j = 0; j < x.length; j++) {
        assertThat(x[j]).isNotNegative();
        assertThat(x[j] > 0 ? Math.abs(gain.getEntry(j)) : gain.getEntry(j)).isLessThan(1e-9);
      }
      assertThat(
              Arrays.stream(NonNegativeFit.solve(whole.getData(), 3))
                  .filter(count -> count > 0)
                  .count())
          .isBetween(1L, 3L);
    }
  }
}
