package dev.fepa.ode.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.internal.collect.IntList;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The matrices are I − γJ for a tangled J whose columns sum to 0, so the total is conserved. */
class LinearSolverTest {
  private static final int SIZE = 400;
  private static final double ALLOWED = 1e-8;

  private final Random random = new Random(1);
  private final double[] weight = new double[SIZE];
  private final double[] b = random.doubles(SIZE).toArray();
  private final int[] row;
  private final int[] column;
  private final LinearSolver solver;

  LinearSolverTest() {
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (int j = 0; j < SIZE; j++) {
      for (int offset : random.ints(1, SIZE).distinct().limit(4).toArray()) {
        rows.add((j + offset) % SIZE);
        columns.add(j);
      }
      rows.add(j);
      columns.add(j);
    }
    row = rows.toArray();
    column = columns.toArray();
    solver = new LinearSolver(new MatrixPattern(SIZE, row, column));
    Arrays.fill(weight, 1 / ALLOWED);
  }

  /** With rates that spread over that many decades. */
  private double[] entries(double gamma, double decades) {
    double[] entries = new double[row.length];
    for (int e = 0; e < entries.length; e++) {
      if (row[e] != column[e]) {
        entries[e] = -gamma * Math.pow(10, -decades * random.nextDouble());
        entries[5 * column[e] + 4] -= entries[e];
      }
    }
    return entries;
  }

  private double[] exactSolution(double[] entries) {
    SparseLu lu = new SparseLu(LuPattern.of(SIZE, row, column, Long.MAX_VALUE).orElseThrow());
    lu.reset();
    Arrays.stream(entries).forEach(lu::addToNext);
    double[] x = b.clone();
    assertThat(lu.factorise()).isTrue();
    lu.solve(x);
    return x;
  }

  /** Says whether the solver found a solution, and checks it if so. */
  private boolean solves(double gamma, double decades) {
    double[] entries = entries(gamma, decades);
    double[] x = b.clone();
    assertThat(solver.factorise(entries, gamma)).isTrue();
    boolean solved = solver.solve(x, weight);
    if (solved) {
      assertThat(x).containsExactly(exactSolution(entries), within(ALLOWED));
    }
    return solved;
  }

  @Test
  void iteratingMeetsTheAccuracyAndConservesEvenWhenThatIsLoose() {
    assertThat(solves(2, 1)).isTrue();
    assertThat(solver.iterates()).isTrue();

    Arrays.fill(weight, 1);
    double[] x = b.clone();
    assertThat(solver.solve(x, weight)).isTrue();
    assertThat(Arrays.stream(x).sum()).isCloseTo(Arrays.stream(b).sum(), within(1e-11));
  }

  @Test
  void factorsTakeOverWhereIteratingFailsAndHandBack() {
    for (int solves = 0; solves < 20; solves++) {
      solves(1e5, 12);
    }
    assertThat(solves(1e5, 12)).isTrue();
    assertThat(solver.iterates()).isFalse();

    assertThat(solves(0.1, 1)).isTrue();
    assertThat(solver.iterates()).isTrue();
  }

  @Test
  void aRoughSolutionNeverOverstates() {
    double[] entries = entries(5, 2);
    double[] exact = exactSolution(entries);
    double[] rough = b.clone();
    assertThat(solver.factorise(entries, 5)).isTrue();
    solver.solveRoughly(rough);

    for (int i = 0; i < SIZE; i++) {
      assertThat(rough[i]).isPositive().isLessThanOrEqualTo(exact[i] * (1 + 1e-12));
    }
  }

  @Test
  void aRightHandSideOfZeroGivesZero() {
    double[] x = new double[SIZE];

    assertThat(solver.factorise(entries(1, 1), 1)).isTrue();
    assertThat(solver.solve(x, weight)).isTrue();
    assertThat(x).containsOnly(0);
  }
}
