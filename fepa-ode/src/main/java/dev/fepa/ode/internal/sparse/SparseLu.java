package dev.fepa.ode.internal.sparse;

import dev.fepa.ode.internal.parallel.BlockRunner;
import java.util.Arrays;

/**
 * Factorises and solves matrices of one {@link LuPattern}, without allocating. It does not pivot,
 * so the caller must be able to make its matrix more diagonal when a factorisation fails.
 */
public final class SparseLu {
  private final LuPattern pattern;
  private final Pivots pivots;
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

  private final DenseLu tail;
  private final double[] tailValues;

  private final BlockRunner alone = BlockRunner.alone();
  private final BlockRunner.Pass dividing = this::divide;
  private double[] side = {};

  public SparseLu(LuPattern pattern) {
    this.pattern = pattern;
    pivots = pattern.pivots;
    lower = pivots.size();
    upper = lower + pivots.links();
    value = new double[upper + pivots.links() + pattern.tailPlaces.length];
    LuScript script = pattern.script.orElse(null);
    linkTo = new int[script == null ? pivots.size() : 0];
    forward = script == null ? new Substitution(pivots.links()) : script.forward.withOwnValues();
    inversePivot = new double[pivots.size()];
    backward = script == null ? new Substitution(pivots.links()) : script.backward.withOwnValues();
    tail = new DenseLu(pivots.tailSize());
    tailValues = new double[pivots.tailSize()];
  }

  /** Starts a new matrix from the identity. */
  public void reset() {
    Arrays.fill(value, 0, lower, 1);
    Arrays.fill(value, lower, value.length, 0);
    entry = 0;
  }

  /** Adds to an entry, by its number in the order that the pattern was given. */
  public void add(int number, double amount) {
    value[pattern.slot[number]] += amount;
  }

  /** Adds to the next entry in that order. */
  public void addToNext(double amount) {
    add(entry++, amount);
  }

  /** Returns false if a pivot is 0 or not finite. */
  public boolean factorise() {
    return factorise(alone);
  }

  /** The same, with the runner's help where the factors follow a script. */
  public boolean factorise(BlockRunner runner) {
    return pattern.script.isPresent() ? follow(pattern.script.get(), runner) : crout();
  }

  private boolean follow(LuScript script, BlockRunner runner) {
    script.eliminate(value);
    for (int k = 0; k < inversePivot.length; k++) {
      double inverse = 1 / value[k];
      if (!Double.isFinite(inverse) || inverse == 0) {
        return false;
      }
      inversePivot[pivots.unknown[k]] = inverse;
    }
    forward.load(value, inversePivot, runner);
    backward.load(value, inversePivot, runner);
    return true;
  }

  private boolean crout() {
    forward.clear();
    for (int k = 0; k < pivots.tailStart; k++) {
      if (!finishPivot(k)) {
        return false;
      }
    }
    assembleTail();
    if (!tail.factorise()) {
      return false;
    }
    backward.clear();
    for (int k = pivots.tailStart - 1; k >= 0; k--) {
      int i = pivots.unknown[k];
      for (int p = pivots.first[k]; p < pivots.first[k + 1]; p++) {
        backward.add(i, pivots.unknown[pivots.later[p]], value[upper + p] * inversePivot[i]);
      }
      backward.endRow();
    }
    return true;
  }

  /** Subtracts from row and column k what each earlier pivot adds to them. */
  private boolean finishPivot(int k) {
    int[] first = pivots.first;
    int[] later = pivots.later;
    for (int p = first[k]; p < first[k + 1]; p++) {
      linkTo[later[p]] = p;
    }
    double pivot = value[k];
    for (int q = pivots.firstIncoming[k]; q < pivots.firstIncoming[k + 1]; q++) {
      int j = pivots.earlier[q];
      int link = pivots.incoming[q];
      double left = value[lower + link];
      double above = value[upper + link];
      pivot -= left * above;
      for (int p = link + 1; p < first[j + 1]; p++) {
        int own = linkTo[later[p]];
        value[lower + own] -= value[lower + p] * above;
        value[upper + own] -= left * value[upper + p];
      }
      forward.add(pivots.unknown[k], pivots.unknown[j], left);
    }
    forward.endRow();
    double inverse = 1 / pivot;
    inversePivot[pivots.unknown[k]] = inverse;
    for (int p = first[k]; p < first[k + 1]; p++) {
      value[lower + p] *= inverse;
    }
    return Double.isFinite(inverse) && inverse != 0;
  }

  /** Writes what is left of the tail once all pivots before it are eliminated. */
  private void assembleTail() {
    int start = pivots.tailStart;
    int size = pivots.tailSize();
    tail.clear();
    for (int t = 0; t < pattern.tailPlaces.length; t++) {
      int place = pattern.tailPlaces[t];
      tail.columns[place / size][place % size] += value[upper + pivots.links() + t];
    }
    int[] later = pivots.later;
    for (int k = start; k < pivots.size(); k++) {
      double[] column = tail.columns[k - start];
      column[k - start] += value[k];
      for (int q = pivots.firstIncoming[k]; q < pivots.firstIncoming[k + 1]; q++) {
        int j = pivots.earlier[q];
        double above = value[upper + pivots.incoming[q]];
        // The mirrored pattern holds many zeros where the matrix is not symmetric.
        if (above != 0) {
          for (int p = pivots.first[j + 1] - 1; p >= pivots.first[j] && later[p] >= start; p--) {
            column[later[p] - start] -= value[lower + p] * above;
          }
        }
        forward.add(pivots.unknown[k], pivots.unknown[j], value[lower + pivots.incoming[q]]);
      }
      forward.endRow();
      inversePivot[pivots.unknown[k]] = 1;
    }
  }

  /** Replaces the right-hand side by the solution. */
  public void solve(double[] b) {
    solve(b, alone);
  }

  /** The same, with the runner's help where the factors follow a script. */
  public void solve(double[] b, BlockRunner runner) {
    forward.apply(b, runner);
    side = b;
    runner.run(inversePivot.length, dividing);
    for (int t = 0; t < tailValues.length; t++) {
      tailValues[t] = b[pivots.unknown[pivots.tailStart + t]];
    }
    tail.solve(tailValues);
    for (int t = 0; t < tailValues.length; t++) {
      b[pivots.unknown[pivots.tailStart + t]] = tailValues[t];
    }
    backward.apply(b, runner);
  }

  private double divide(int from, int to) {
    Vectors.multiply(side, inversePivot, from, to);
    return 0;
  }
}
