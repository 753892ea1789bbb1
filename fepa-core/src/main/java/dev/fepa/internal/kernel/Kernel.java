package dev.fepa.internal.kernel;

/**
 * Straight code over four arrays, of which those that it writes must be distinct from all others.
 */
public interface Kernel {
  void run(double[] a, double[] b, double[] c, double[] d);
}
