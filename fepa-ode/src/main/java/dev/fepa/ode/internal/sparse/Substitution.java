package dev.fepa.ode.internal.sparse;

import dev.fepa.internal.kernel.HotKernel;
import dev.fepa.internal.kernel.KernelWriter;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.parallel.UpdateBatches;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A triangular solve as one list of updates, {@code b[row] -= value * b[column]}.
 *
 * <p>Most rows have one or two entries, and a loop for each would cost more than its work. Only a
 * long row gets its own loop, which keeps the sum in registers.
 */
final class Substitution {
  private static final int LONG_ROW = 16;

  final int[] row;
  final int[] column;
  private final double[] value;
  private int count;
  private int rowStart;

  /** The start and the end of each long row. */
  private final int[] longRows;

  private int longCount;

  /** The updates before each long row and after the last. There are none until {@link #fix}. */
  private UpdateBatches[] runs = {};

  private final BlockRunner.Pass updating = this::update;
  private final BlockRunner.Pass summing = this::sum;
  private final BlockRunner.Pass loading = this::loadRange;

  /** Only for a structure that is fixed. */
  private @Nullable HotKernel kernel;

  private int[] slots = {};
  private int[] line = {};

  /** The arguments of the passes. */
  private double[] b = {};

  private double[] source = {};
  private double[] factors = {};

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
    runs = structure.runs;
    kernel = structure.kernel;
    slots = structure.slots;
    line = structure.line;
  }

  /**
   * Ends the adding of entries to a system of that size, so that a runner can share them.
   *
   * @param slots by entry: where {@link #load} finds its value
   * @param line by entry: the row or the column whose factor scales that
   */
  void fix(int size, int[] slots, int[] line) {
    this.slots = slots;
    this.line = line;
    kernel = UpdateBatches.isLong(count) ? null : new HotKernel(2L * count, this::write);
    if (UpdateBatches.isLong(count)) {
      UpdateBatches.Cutter cutter = new UpdateBatches.Cutter(size, row, column, false);
      runs = new UpdateBatches[longCount / 2 + 1];
      for (int r = 0; r <= longCount; r += 2) {
        runs[r / 2] = cutter.cut(r == 0 ? 0 : longRows[r - 1], r < longCount ? longRows[r] : count);
      }
    }
  }

  /** The same {@linkplain #fix fixed} entries, to be loaded. */
  Substitution withOwnValues() {
    return new Substitution(this);
  }

  /** Gives entry p the value {@code from[slots[p]] * factors[line[p]]}. */
  void load(double[] from, double[] factors, BlockRunner runner) {
    source = from;
    this.factors = factors;
    runner.run(slots.length, loading);
  }

  private double loadRange(int from, int to) {
    for (int p = from; p < to; p++) {
      value[p] = source[slots[p]] * factors[line[p]];
    }
    return 0;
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

  void apply(double[] b, BlockRunner runner) {
    if (kernel != null && kernel.tryRun(b, value, value, value)) {
      return;
    }
    this.b = b;
    int from = 0;
    for (int r = 0; r < longCount; r += 2) {
      int start = longRows[r];
      updateRun(r / 2, from, start, runner);
      from = longRows[r + 1];
      b[row[start]] -=
          UpdateBatches.isLong(from - start) ? runner.sum(start, from, summing) : sum(start, from);
    }
    updateRun(longCount / 2, from, count, runner);
  }

  private void updateRun(int run, int from, int to, BlockRunner runner) {
    if (runs.length == 0) {
      update(from, to);
    } else {
      runs[run].run(runner, updating);
    }
  }

  private double sum(int from, int to) {
    return Vectors.dot(value, column, from, to, b);
  }

  private double update(int from, int to) {
    double[] y = b;
    for (int p = from; p < to; p++) {
      y[row[p]] -= value[p] * y[column[p]];
    }
    return 0;
  }

  /** Writes {@link #apply} for b and the values. */
  private void write(KernelWriter code) {
    IntConsumer product =
        p -> {
          code.get(1, p);
          code.get(0, column[p]);
          code.multiply();
        };
    for (int p = 0, r = 0; p < count; ) {
      int i = row[p];
      code.get(0, i);
      if (r < longCount && longRows[r] == p) {
        Vectors.writeDot(code, p, longRows[r + 1], product);
        code.subtract();
        p = longRows[r + 1];
        r += 2;
      }
      for (; p < count && row[p] == i; p++) {
        product.accept(p);
        code.subtract();
      }
      code.set(0, i);
    }
  }
}
