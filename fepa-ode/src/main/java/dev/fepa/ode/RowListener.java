package dev.fepa.ode;

/** Receives a solution one row at a time, so that a large one need not be kept. */
@FunctionalInterface
public interface RowListener {
  /**
   * Called once for each sample time, in order.
   *
   * @param values one for each column. The array is used again for the next row, so copy what you
   *     keep
   */
  void row(double time, double[] values);

  /**
   * Called after the last row, if some values should not be taken as they stand.
   *
   * @param message a sentence for the user
   */
  default void warning(String message) {}
}
