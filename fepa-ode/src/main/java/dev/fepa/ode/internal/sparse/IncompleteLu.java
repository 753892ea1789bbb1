package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import java.util.Arrays;

/**
 * Approximates a matrix L + Δ + U by (L + D) D⁻¹ (D + U), with the diagonal D that makes the two
 * diagonals agree. This is the D-ILU of Meijerink and van der Vorst (1977). It has no fill, and
 * costs one pass over the matrix.
 */
final class IncompleteLu {
  /** A row and column with this many times the mean number of entries is a hub. */
  private static final int HUB = 4;

  /** The rows in the order of elimination: as given, but with the hubs last. */
  private final int[] order;

  private final Triangle lower;
  private final Triangle upper;
  private final int[] diagonalEntry;

  /** For each place (i, j) of L, the entry at (j, i), or −1. */
  private final int[] mirror;

  /** The product of those two entries. */
  private final double[] mirrored;

  private final double[] inversePivot;

  /** The inverse pivots of a part of the matrix, and 0 outside it. */
  private final double[] partialPivot;

  /** Δ − D. */
  private final double[] excess;

  /** The entries on one side of the diagonal, by row. */
  private static final class Triangle {
    final int[] first;
    final int[] entry;
    final int[] column;
    final double[] value;

    Triangle(Buckets byRow, int[] columnOfEntry) {
      first = byRow.first;
      entry = byRow.members;
      column = Indices.select(columnOfEntry, entry);
      value = new double[entry.length];
    }

    void load(double[] entries) {
      for (int p = 0; p < value.length; p++) {
        value[p] = entries[entry[p]];
      }
    }

    double times(int row, double[] x) {
      return Vectors.dot(value, column, first[row], first[row + 1], x);
    }
  }

  IncompleteLu(MatrixPattern pattern) {
    int size = pattern.size;
    int[] row = pattern.row;
    int[] column = pattern.column;
    order = hubsLast(pattern);
    int[] rank = Buckets.of(size, order).members;
    int[] lowerRow = new int[row.length];
    int[] upperRow = new int[row.length];
    int[] upperColumn = new int[row.length];
    diagonalEntry = new int[size];
    Arrays.fill(diagonalEntry, -1);
    for (int e = 0; e < row.length; e++) {
      int side = rank[column[e]] - rank[row[e]];
      lowerRow[e] = side < 0 ? row[e] : -1;
      upperRow[e] = side > 0 ? row[e] : -1;
      upperColumn[e] = side > 0 ? column[e] : -1;
      if (side == 0) {
        diagonalEntry[row[e]] = e;
      }
    }
    lower = new Triangle(Buckets.of(size, lowerRow), column);
    upper = new Triangle(Buckets.of(size, upperRow), column);
    mirror = mirrors(lower, Buckets.of(size, upperColumn), row);
    mirrored = new double[mirror.length];
    inversePivot = new double[size];
    partialPivot = new double[size];
    excess = new double[size];
  }

  private static int[] hubsLast(MatrixPattern pattern) {
    int[] degree = new int[pattern.size];
    for (int e = 0; e < pattern.row.length; e++) {
      degree[pattern.row[e]]++;
      degree[pattern.column[e]]++;
    }
    double limit = HUB * 2.0 * pattern.row.length / pattern.size;
    return Buckets.of(2, pattern.size, i -> degree[i] > limit ? 1 : 0).members;
  }

  private static int[] mirrors(Triangle lower, Buckets upperByColumn, int[] row) {
    int size = lower.first.length - 1;
    int[] mirror = new int[lower.entry.length];
    int[] entryInRow = new int[size];
    Arrays.fill(entryInRow, -1);
    for (int i = 0; i < size; i++) {
      for (int q = upperByColumn.first[i]; q < upperByColumn.first[i + 1]; q++) {
        entryInRow[row[upperByColumn.members[q]]] = upperByColumn.members[q];
      }
      for (int p = lower.first[i]; p < lower.first[i + 1]; p++) {
        mirror[p] = entryInRow[lower.column[p]];
      }
      for (int q = upperByColumn.first[i]; q < upperByColumn.first[i + 1]; q++) {
        entryInRow[row[upperByColumn.members[q]]] = -1;
      }
    }
    return mirror;
  }

  /** Takes the matrix I plus these entries. Returns false if a pivot is 0 or not finite. */
  boolean factorise(double[] entries) {
    lower.load(entries);
    upper.load(entries);
    for (int p = 0; p < mirror.length; p++) {
      mirrored[p] = mirror[p] < 0 ? 0 : lower.value[p] * entries[mirror[p]];
    }
    for (int i : order) {
      excess[i] = fill(i, inversePivot);
      inversePivot[i] = 1 / (diagonal(i, entries) - excess[i]);
      if (!Double.isFinite(inversePivot[i]) || inversePivot[i] == 0) {
        return false;
      }
    }
    return true;
  }

  private double diagonal(int i, double[] entries) {
    return diagonalEntry[i] < 0 ? 1 : 1 + entries[diagonalEntry[i]];
  }

  /** Entry (i, i) of L D⁻¹ U. */
  private double fill(int i, double[] inverses) {
    return Vectors.dot(mirrored, lower.column, lower.first[i], lower.first[i + 1], inverses);
  }

  /** Solves in place with the incomplete factors of just the rows and columns where b is not 0. */
  void solveWithin(double[] entries, double[] b) {
    for (int i : order) {
      partialPivot[i] = 0;
      if (b[i] != 0) {
        partialPivot[i] = 1 / (diagonal(i, entries) - fill(i, partialPivot));
        b[i] = (b[i] - lower.times(i, b)) * partialPivot[i];
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      int i = order[k];
      if (partialPivot[i] != 0) {
        b[i] -= upper.times(i, b) * partialPivot[i];
      }
    }
  }

  /** Writes the approximate solution z, and (D + U) z, which the forward substitution leaves. */
  void solve(double[] b, double[] z, double[] product) {
    for (int i : order) {
      product[i] = b[i] - lower.times(i, z);
      z[i] = product[i] * inversePivot[i];
    }
    for (int k = order.length - 1; k >= 0; k--) {
      int i = order[k];
      z[i] -= upper.times(i, z) * inversePivot[i];
    }
  }

  /** Turns (D + U) z into the true matrix times z, which saves a pass over U. */
  void finishProduct(double[] z, double[] product) {
    for (int i = 0; i < order.length; i++) {
      product[i] += lower.times(i, z) + excess[i] * z[i];
    }
  }
}
