package dev.fepa.ode.internal.stiff;

/**
 * The error that one step may make in variable i: {@code absolute[i] + relative · |x[i]|}. Where
 * the state has several blocks, an entry counts as no smaller than its like in the first.
 */
public final class Tolerance {
  private final double relative;
  private final double[] absolute;
  private final int block;

  public Tolerance(double relative, double[] absolute) {
    this(relative, absolute, absolute.length);
  }

  /** For a state in blocks of that length. */
  public Tolerance(double relative, double[] absolute, int block) {
    this.relative = relative;
    this.absolute = absolute;
    this.block = block;
  }

  double relative() {
    return relative;
  }

  /** Whether {@link #weights} reads x outside its range. */
  boolean hasBlocks() {
    return block < absolute.length;
  }

  /** Writes the inverse of each variable's allowance near x, over a range. */
  void weights(double[] x, double[] weight, int from, int to) {
    int i = from;
    for (int end = Math.min(to, block); i < end; i++) {
      weight[i] = 1 / (absolute[i] + relative * Math.abs(x[i]));
    }
    while (i < to) {
      int start = i - i % block;
      for (int end = Math.min(to, start + block); i < end; i++) {
        weight[i] = 1 / (absolute[i] + relative * Math.max(Math.abs(x[i]), Math.abs(x[i - start])));
      }
    }
  }
}
