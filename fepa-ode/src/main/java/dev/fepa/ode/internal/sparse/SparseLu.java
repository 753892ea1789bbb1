package dev.fepa.ode.internal.sparse;

import java.util.Arrays;

/**
 * Factorises and solves matrices of one {@link LuPattern}, without allocating. It does not pivot,
 * so the caller must be able to make its matrix more diagonal when a factorisation fails.
 */
public final class SparseLu {
  private final LuPattern pattern;
  private final int lower;
  private final int upper;

  /** The matrix in the pattern's slots, and then its factors. L has a unit diagonal. */
  private final double[] value;

  private int entry;

  /** The link of the current pivot that leads to each later one. */
  private final int[] linkTo;

  private final Substitution forward;
  private final double[] inversePivot;
  private final Substitution backward;

  public SparseLu(LuPattern pattern) {
    this.pattern = pattern;
    lower = pattern.size();
    upper = lower + pattern.links();
    value = new double[upper + pattern.links()];
    linkTo = new int[pattern.size()];
    forward = new Substitution(pattern.links());
    inversePivot = new double[pattern.size()];
    backward = new Substitution(pattern.links());
  }

  /** Starts a new matrix from the identity. */
  public void reset() {
    Arrays.fill(value, 0, lower, 1);
    Arrays.fill(value, lower, value.length, 0);
    entry = 0;
  }

  /** Adds to the next entry, in the order that the pattern was given. */
  public void addToNext(double amount) {
    value[pattern.slot[entry++]] += amount;
  }

  /** Crout's method. Returns false if a pivot is 0 or not finite. */
  public boolean factorise() {
    forward.clear();
    for (int k = 0; k < pattern.size(); k++) {
      if (!finishPivot(k)) {
        return false;
      }
    }
    backward.clear();
    for (int k = pattern.size() - 1; k >= 0; k--) {
      int i = pattern.unknown[k];
      for (int p = pattern.first[k]; p < pattern.first[k + 1]; p++) {
        backward.add(i, pattern.unknown[pattern.later[p]], value[upper + p] * inversePivot[i]);
      }
      backward.endRow();
    }
    return true;
  }

  /** Subtracts from row and column k what each earlier pivot adds to them. */
  private boolean finishPivot(int k) {
    int[] first = pattern.first;
    int[] later = pattern.later;
    for (int p = first[k]; p < first[k + 1]; p++) {
      linkTo[later[p]] = p;
    }
    double pivot = value[k];
    for (int q = pattern.firstIncoming[k]; q < pattern.firstIncoming[k + 1]; q++) {
      int j = pattern.earlier[q];
      int link = pattern.incoming[q];
      double left = value[lower + link];
      double above = value[upper + link];
      pivot -= left * above;
      for (int p = link + 1; p < first[j + 1]; p++) {
        int own = linkTo[later[p]];
        value[lower + own] -= value[lower + p] * above;
        value[upper + own] -= left * value[upper + p];
      }
      forward.add(pattern.unknown[k], pattern.unknown[j], left);
    }
    forward.endRow();
    double inverse = 1 / pivot;
    inversePivot[pattern.unknown[k]] = inverse;
    for (int p = first[k]; p < first[k + 1]; p++) {
      value[lower + p] *= inverse;
    }
    return Double.isFinite(inverse) && inverse != 0;
  }

  /** Replaces the right-hand side by the solution. */
  public void solve(double[] b) {
    forward.apply(b);
    Vectors.multiply(b, inversePivot);
    backward.apply(b);
  }
}
