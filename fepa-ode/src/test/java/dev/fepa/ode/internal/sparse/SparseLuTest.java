package dev.fepa.ode.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  @Property(tries = 300, seed = "1")
  void solvesWhatADenseProductGives(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(150);
    int count = random.nextInt(5 * size);
    int hubs = Math.min(size, 1 + random.nextInt(4));
    int[] row = random.ints(count, 0, size).toArray();
    int[] column =
        IntStream.range(0, count)
            .map(e -> random.nextInt(random.nextInt(4) == 0 ? size : hubs))
            .toArray();
    SparseLu lu = new SparseLu(LuPattern.of(size, row, column, Long.MAX_VALUE).orElseThrow());

    for (int round = 0; round < 2; round++) {
      RealMatrix dense = MatrixUtils.createRealIdentityMatrix(size);
      lu.reset();
      for (int e = 0; e < count; e++) {
        double value = random.nextInt(5) == 0 ? 0 : 0.1 * (random.nextDouble() - 0.5);
        dense.addToEntry(row[e], column[e], value);
        lu.addToNext(value);
      }
      double[] x = random.doubles(size).toArray();
      double[] b = dense.operate(x);

      assertThat(lu.factorise()).isTrue();
      lu.solve(b);
      assertThat(b).containsExactly(x, within(1e-12));
    }
  }

  @Property(tries = 40, seed = "2")
  void aDenseTailSolvesAsWell(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 100 + random.nextInt(100);
    int[] row = random.ints(6L * size, 0, size).toArray();
    int[] column = random.ints(6L * size, 0, size).toArray();
    LuPattern pattern = LuPattern.of(size, row, column, Long.MAX_VALUE).orElseThrow();
    SparseLu lu = new SparseLu(pattern);

    assertThat(pattern.pivots.tailSize()).isBetween(32, size - 1);
    for (int round = 0; round < 2; round++) {
      double[] x = random.doubles(size).toArray();
      double[] b = x.clone();
      lu.reset();
      for (int e = 0; e < row.length; e++) {
        double value = 0.2 * (random.nextDouble() - 0.5);
        b[row[e]] += value * x[column[e]];
        lu.addToNext(value);
      }

      assertThat(lu.factorise()).isTrue();
      lu.solve(b);
      assertThat(b).containsExactly(x, within(1e-12));
    }
  }

  @Test
  void hubsGoLastSoAnArrowHasNoFill() {
    int size = 50_000;
    int[] row = IntStream.range(0, 2 * size).map(e -> e / 2).toArray();
    int[] column = IntStream.range(0, 2 * size).map(e -> e % 2).toArray();

    assertThat(LuPattern.of(size, row, column, 20L * size).orElseThrow().pivots.links())
        .isEqualTo(2 * size - 3);
  }

  @Test
  void aTangledMatrixIsGivenUpWithinItsBudget() {
    Random random = new Random(1);
    int[] row = random.ints(20_000, 0, 5000).toArray();
    int[] column = random.ints(20_000, 0, 5000).toArray();

    assertThat(LuPattern.of(5000, row, column, 1_000_000)).isEmpty();
  }

  @Test
  void aZeroPivotIsReported() {
    SparseLu lu = new SparseLu(LuPattern.of(1, new int[1], new int[1], 100).orElseThrow());
    lu.reset();
    lu.addToNext(-1);

    assertThat(lu.factorise()).isFalse();
  }
}
