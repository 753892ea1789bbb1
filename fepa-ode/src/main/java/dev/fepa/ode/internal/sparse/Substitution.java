package dev.fepa.ode.internal.sparse;

/**
 * A triangular solve as one list of updates, {@code b[row] -= value * b[column]}.
 *
 * <p>Most rows have one or two entries, and a loop for each would cost more than its work. Only a
 * long row gets its own loop, which keeps the sum in registers.
 */
final class Substitution {
  private static final int LONG_ROW = 16;

  private final int[] row;
  private final int[] column;
  private final double[] value;
  private int count;
  private int rowStart;

  /** The start and the end of each long row. */
  private final int[] longRows;

  private int longCount;

  Substitution(int capacity) {
    row = new int[capacity];
    column = new int[capacity];
    value = new double[capacity];
    longRows = new int[2 * (capacity / LONG_ROW)];
  }

  private Substitution(Substitution structure) {
    row = structure.row;
    column = structure.column;
    value = new double[structure.count];
    count = structure.count;
    longRows = structure.longRows;
    longCount = structure.longCount;
  }

  /** The same entries, to be loaded. Neither copy may be cleared or added to from now on. */
  Substitution withOwnValues() {
    return new Substitution(this);
  }

  /** Gives entry p the value {@code from[slots[p]]}, times the factor of its column. */
  void loadScalingColumns(double[] from, int[] slots, double[] factors) {
    load(from, slots, factors, column);
  }

  /** The same, times the factor of its row. */
  void loadScalingRows(double[] from, int[] slots, double[] factors) {
    load(from, slots, factors, row);
  }

  private void load(double[] from, int[] slots, double[] factors, int[] line) {
    for (int p = 0; p < slots.length; p++) {
      value[p] = from[slots[p]] * factors[line[p]];
    }
  }

  void clear() {
    count = 0;
    rowStart = 0;
    longCount = 0;
  }

  /** Adds an entry to the current row, unless it is 0. */
  void add(int i, int j, double entry) {
    if (entry != 0) {
      row[count] = i;
      column[count] = j;
      value[count++] = entry;
    }
  }

  void endRow() {
    if (count - rowStart >= LONG_ROW) {
      longRows[longCount++] = rowStart;
      longRows[longCount++] = count;
    }
    rowStart = count;
  }

  void apply(double[] b) {
    int from = 0;
    for (int r = 0; r < longCount; r += 2) {
      update(b, from, longRows[r]);
      from = longRows[r + 1];
      b[row[longRows[r]]] -= Vectors.dot(value, column, longRows[r], from, b);
    }
    update(b, from, count);
  }

  private void update(double[] b, int from, int to) {
    for (int p = from; p < to; p++) {
      b[row[p]] -= value[p] * b[column[p]];
    }
  }
}
