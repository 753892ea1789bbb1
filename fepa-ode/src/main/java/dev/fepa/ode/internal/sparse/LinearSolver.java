package dev.fepa.ode.internal.sparse;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the equations (I − γJ) x = b of implicit steps, with complete factors or by iterating,
 * whichever costs less. The choice rests on counts of operations, so it is the same in every run.
 *
 * <p>Cheap factors are always used. Otherwise a {@link KrylovSolver} begins. If it struggles, the
 * matrix is ordered for factors that cost no more than all iterations so far. Those take over once
 * they are the cheaper, and hand back when γ has fallen again.
 */
public final class LinearSolver {
  /** The mean number of iterations above which factors are looked for. */
  private static final int STRUGGLING = 10;

  /** About how many solves one factorisation serves. */
  private static final int SOLVES_PER_MATRIX = 16;

  private final MatrixPattern pattern;
  private final Supplier<KrylovSolver> krylov;
  private final double[] solution;
  private @Nullable SparseLu lu;
  private long factorsCostPerSolve;
  private double[] entries = {};
  private double gamma;

  /** The least |γ| for which complete factors are used. */
  private double crossover = Double.POSITIVE_INFINITY;

  private double meanIterations;
  private long spent;
  private long lastBudget;

  public LinearSolver(MatrixPattern pattern) {
    this.pattern = pattern;
    krylov = Suppliers.memoize(() -> new KrylovSolver(pattern));
    solution = new double[pattern.size];
    if (pattern.cheapFactors.isPresent()) {
      adopt(pattern.cheapFactors.get());
      crossover = 0;
    }
  }

  /** Whether the present matrix is solved by iterating. */
  public boolean iterates() {
    return gamma < crossover;
  }

  /**
   * Takes the entries of −γJ, which must stay as they are until the next call.
   *
   * @return false if a pivot is 0 or not finite, which a smaller γ mends
   */
  public boolean factorise(double[] entries, double gamma) {
    this.entries = entries;
    this.gamma = Math.abs(gamma);
    return (lu == null || iterates())
        ? krylov.get().preconditioner.factorise(entries)
        : factorise(lu);
  }

  private boolean factorise(SparseLu factors) {
    factors.reset();
    for (double entry : entries) {
      factors.addToNext(entry);
    }
    return factors.factorise();
  }

  /**
   * Replaces the right-hand side by the solution.
   *
   * @param weight the inverse of the error that matters in each entry, if this {@link #iterates}
   * @return false if no solution was found, which a smaller γ mends
   */
  public boolean solve(double[] b, double[] weight) {
    if (lu != null && !iterates()) {
      lu.solve(b);
      return true;
    }
    boolean converged = krylov.get().solve(b, weight, solution);
    account(krylov.get().iterations, converged);
    SparseLu factors = lu;
    if (factors != null && (!converged || costOf(meanIterations) > factorsCostPerSolve)) {
      crossover = gamma / 2;
      meanIterations = 0;
      return factorise(factors) && solve(b, weight);
    }
    System.arraycopy(solution, 0, b, 0, solution.length);
    return converged;
  }

  /**
   * The same without iterating, where only the entries of b that are not 0 matter. For an M-matrix
   * and b ≥ 0, none comes out too large.
   */
  public void solveRoughly(double[] b) {
    if (lu != null && !iterates()) {
      lu.solve(b);
    } else {
      krylov.get().preconditioner.solveWithin(entries, b);
    }
  }

  private void account(int iterations, boolean converged) {
    spent += costOf(iterations);
    meanIterations += (iterations - meanIterations) / 8;
    if (lu == null && (!converged || meanIterations > STRUGGLING) && spent > 2 * lastBudget) {
      lastBudget = spent;
      pattern.factors(spent).ifPresent(this::adopt);
    }
  }

  /** Each iteration reads the matrix one and a half times, and the directions before it. */
  private long costOf(double iterations) {
    return (long) (iterations * (1.5 * pattern.entries() + (4 + iterations / 2) * pattern.size));
  }

  private void adopt(LuPattern factors) {
    lu = new SparseLu(factors);
    factorsCostPerSolve =
        factors.pivots.solveCost() + factors.pivots.factorCost() / SOLVES_PER_MATRIX;
  }
}
